-- Find a chapter's pictures. Quarto looks only beside the main document, and authors look further.
local function exists(path)
  local file = io.open(path, "rb")
  return file and file:close()
end

return function(doc, shared)
  local project = pandoc.path.join({ shared.report, ".." })
  local folders = pandoc.List({ shared.report, pandoc.path.join({ project, "chapters" }), project })
  folders:extend(PANDOC_STATE.resource_path)
  return doc:walk({
    Image = function(image)
      local name = image.src:gsub("%%(%x%x)", function(code) return string.char(tonumber(code, 16)) end)
      if name:find("^data:") or quarto and (name:find("^https?:") or name:find("^/") or exists(name)) then
        return nil
      elseif name:find("^https?:") then
        shared.needs_quarto("A picture from the web (" .. name .. ")")
      end
      for _, folder in ipairs(folders) do
        local path = pandoc.path.join({ folder, (name:gsub("^/", "")) })
        if exists(path) then
          image.src = pandoc.mediabag.make_data_uri(pandoc.mediabag.fetch(path))
          return image
        end
      end
      if not quarto then -- which may know it, as when the name holds a shortcode
        shared.fail("The picture " .. name .. " is not in chapters/, in report/ or in the project's folder.")
      end
    end,
  })
end
