# What each finding says: what was found, why it matters, and what to do.
# A `repair` is about one row of a survey. {fields} are filled in with Python's str.format.
#
# The report prints no place and no remedy, and its readers have never seen the study's files. It takes
# `reader_message` and `reader_why` where they are given, and leaves out `housekeeping`. If its message
# does not print a finding's {count}, that is the number of cases.

findings:
  estimate-below-counted:
    message: >-
      {name} gives {estimate:,.0f} for {population} in {area}, fewer than the {count:,.0f} people
      met there ({counted}). {use}.
    why: A population cannot be smaller than the part of it that was met.
    remedy: Check both figures. If they stand, the estimate is too low to use.
  withheld-derivable:
    housekeeping: true
    message: The withheld figure for {population} in {area} follows from the sum and its rules.
    why: A reader with the census could work it out.
    remedy: Withhold a second surveyed area, and let no rule take its share from a withheld one.
  text-about-sum:
    housekeeping: true
    message: >-
      The text gives the extrapolated part of the sum of the areas for {population}, but the
      national figure is now an agreed one.
    why: The sentence may no longer be true.
    remedy: Say that it is about the sum of the areas, or take it out.
  withheld-named:
    housekeeping: true
    message: The text names {area}, which is withheld.
    why: The authors’ text is printed as typed.
    remedy: Take the name out.
  nation-below-areas:
    message: >-
      The figure for {population} in {area} is {estimate:,.0f}, but its surveyed areas alone add up
      to {added:,.0f}.
    why: The country cannot hold fewer than a part of it does.
    remedy: Check that both use one definition. Then exclude the weaker estimates, with a reason.
  bound-below-counted:
    message: >-
      The range of {name} for {population} in {area} starts at {lower:,.0f}, below the
      {count:,.0f} people met there ({counted}). {use}.
    why: Part of the range is impossible.
    remedy: Read the part of the range below the count as ruled out.
  bound-above-denominator:
    message: >-
      The range of {name} for {population} in {area} ends at {upper:,.0f}, above the whole
      denominator. {use}.
    why: Part of the range is impossible.
    remedy: Check the upper bound. No final figure goes above the denominator.
  raised-to-counted:
    message: >-
      The result for {population} in {area} came to {estimate:,.0f}, with a range from
      {lower:,.0f}. What lay below the {count:,.0f} people met there was raised to that count.
    why: The estimates allow a size that the fieldwork rules out.
    remedy: Look for estimates that are too low, and exclude them with a reason.
  no-range:
    message: "{name} for {population} in {area} has no range, so it was left out."
    why: Without a range, an estimate cannot be weighed against others.
    remedy: >-
      Give its bounds (for the crowd, lowest and highest guesses), or exclude it with a reason. The
      median and the calibrated consensus can use it, with `without_range: use`.
  one-sided-range:
    message: "{name} for {population} in {area} has only one bound. {use}."
    why: A median takes no other bound from it, and a weighted mean takes its range to be even.
    remedy: If the other bound was left blank by mistake, enter it.
    reader_why: Its uncertainty on the other side is not known.
  figure-without-range:
    message: >-
      The figure for {population} in {area} lacks one or both bounds, so the national range is too
      narrow.
    why: The sum of the bounds treats that figure as certain.
    remedy: "Give it a range, or choose `extrapolation: model`, which allows for its error."
  range-too-narrow:
    message: In {areas}, the range for {population} is much narrower than the calibrated one.
    why: In published studies, estimates differ by far more than such a range allows.
    remedy: Plan with the calibrated range. {advice}
  range-too-wide:
    message: In {areas}, the range for {population} is much wider than the calibrated one.
    why: So few estimates cannot tell how far methods differ, but published studies can.
    remedy: Plan with the calibrated range. {advice}
  figure-too-vague:
    message: The estimates for {population} in {area} are so uncertain that they say almost nothing.
    why: Their range widens that of every sum that the area is in.
    remedy: Check their bounds and the confidence in them. If you exclude them, the model can give a surer figure.
  share-implausible:
    message: The figure for {population} in {area} is {share:.0%} of {base}.
    why: Few published estimates are above 10%, and a wrong share spreads to unsurveyed areas.
    remedy: Check that the denominator is for the whole area that these people come from.
  confidence-not-used:
    message: A confidence that the study gave has no effect on any final figure, because {because}.
    why: The estimate that it was meant to weaken may count in full.
    remedy: 'Remove the confidence, exclude the estimate, or choose `method: calibrated`, which heeds it.'
    reader_message: >-
      The study gave an estimate less confidence, but this has no effect on any final figure,
      because {because}.
  decision-not-applied:
    message: "{name} for {population} in {area} was accepted, but it could not be used. {because}"
    why: The final figure does not rest on an estimate that the working group meant to use.
    remedy: Remove the cause, or change the decision.
  setting-not-used:
    housekeeping: true
    message: The setting “{key}” has no effect on any final figure, because {because}.
    why: The study may not be doing what its authors meant.
    remedy: Remove the setting, or change the one that it depends on.
  ratio-without-range:
    message: >-
      The ratio given for {kind} areas has no range, so the national range for {population} is too
      narrow.
    why: An assumed ratio is then treated as certain.
    remedy: "Give the rule a lower and an upper value, as in {{ratio: 0.6, lower: 0.3, upper: 0.9}}."
  part-without-range:
    message: >-
      The part of {population} that lives outside the areas has no range, so the national range is
      too narrow.
    why: An assumed part is then treated as certain.
    remedy: Give "outside" a percent, a lower and an upper value.
  one-site:
    message: The model for {population} starts from one surveyed area, {area}.
    why: How far the areas differ is then known only from other countries’ studies.
    remedy: Plan on the range and not on the figure. Next round, survey a second area.
  class-not-surveyed:
    message: >-
      No area of class “{kind}” was surveyed for {population}, and the model takes such areas to be
      like the surveyed ones.
    why: If they differ, as the countryside does from towns, their figures and ranges are off.
    remedy: "Give the class a ratio, as in {{ratio: 0.6, lower: 0.3, upper: 0.9}}, or survey one."
  larger-than-any-site:
    message: >-
      {area} is larger than any area that was surveyed for {population}, and the model takes it to
      be one place.
    why: In published studies, totals that were predicted from smaller areas tended to be too high.
    remedy: >-
      If it is one place, survey it next round. Give the number of places that the row stands for,
      even if that is 1, under "places" in "model".
  model-below-counted:
    message: >-
      The model gives fewer {population} in {area} than the {count:,.0f} people met there, so the
      figure was raised to that count.
    why: The area is unlike the surveyed ones, and its true size is probably higher still.
    remedy: Add an estimate for the area.
  covariate-few-sites:
    message: The covariate “{name}” has fewer than {few} different values where {population} was surveyed.
    why: Its effect can hardly be learnt, so it mostly widens the ranges.
    remedy: Take it out of the covariates.
    reader_message: >-
      The model uses “{name}”, which has fewer than {few} different values in the areas that were
      surveyed for {population}.
  covariate-not-used:
    housekeeping: true
    message: The covariate “{name}” applies to no unsurveyed area for {population}.
    why: Covariates do not apply to a class with a ratio, or to a row of many places.
    remedy: Take it out of the covariates.
  no-weight:
    message: "{name} for {population} in {area} is too uncertain to carry any weight."
    why: It is listed, but adds nothing to the result.
    remedy: Check its bounds, or exclude it with a reason.
  median-instead:
    message: >-
      The estimates for {population} in {area} are too uncertain, or too far apart, for the {method}
      to give any of them weight. The figure is their median, or the one estimate as it stands.
    why: It was not made as the other areas' figures were, and its range is very wide.
    remedy: Check the inputs and bounds. If they stand, plan on the range and not on the figure.
  no-anchor:
    message: "{area} has no anchor for {population}, so its estimates were pooled without one."
    why: Nothing known beforehand steadies the result.
    remedy: If an earlier estimate exists, add it with the method "prior".
  share-without-range:
    message: >-
      The share given for {kind} areas has no range, so the national range for
      {population} is too narrow.
    why: An assumed share is then treated as certain.
    remedy: Give the rule a percent, a lower and an upper value.
  percent-as-fraction:
    message: Every HIV prevalence is 1% or less.
    why: Read as percentages, fractions give a hundred times too few people with HIV.
    remedy: If these are fractions, enter them as percentages, such as 21.5 for 0.215.
    reader_why: >-
      If these figures are fractions and not percentages, the numbers of people with HIV are a
      hundred times too low.
  character-not-in-font:
    housekeeping: true
    message: "No font of the report has these characters: {characters}."
    why: The PDF and the figures show a box in place of each.
    remedy: Put a font that has them in the study folder, and name it under "font" in study.yml.
  method-misspelt:
    housekeeping: true
    message: “{name}” is treated as a method of its own, but looks like “{close}”.
    why: It gets no description, and exclusions of the other name pass it by.
    remedy: Correct it if “{close}” was meant.
  source-not-used:
    housekeeping: true
    message: The source “{name}” is described, but no estimate has it.
    why: Its description reaches neither the methods nor the questionnaires.
    remedy: Spell it as the estimates do, or remove it.
  column-not-read:
    housekeeping: true
    message: The column “{column}” was not read.
    why: Whatever it holds has no bearing on the results.
    remedy: >-
      Check its spelling, or remove it. For a survey, study.yml can say what it holds, as in
      `columns: {{weight: poids}}`, or list it under "ignore".
  column-of-names:
    housekeeping: true
    message: The column “{column}” looks like names of people or spots.
    why: No cell of it is printed, but anyone who gets the study folder could identify them.
    remedy: Delete the column from the study’s copy of the file.
  column-of-phones:
    housekeeping: true
    message: The column “{column}” looks like phone numbers.
    why: No cell of it is printed, but anyone who gets the study folder could call these people.
    remedy: Delete the column from the study’s copy of the file, or put a code in its place.
  column-of-positions:
    housekeeping: true
    message: The column “{column}” looks like coordinates or addresses.
    why: No cell of it is printed, but anyone who gets the study folder could find these places.
    remedy: Delete the column from the study’s copy of the file.
  file-not-read:
    housekeeping: true
    message: This file was not read, so nothing in it reached the results.
    why: A method may be missing from the report.
    remedy: Check its name and type against the study format, or move it out of the folder.
  rows-hidden:
    message: "This sheet has hidden rows with data, and they were counted: {count:,}, from this row on."
    why: A row is often hidden, by hand or by a filter, because it should not count.
    remedy: >-
      If they should count, show them. If not, delete them, or leave them out with `drop` under
      `tables` in study.yml.
    reader_message: Records that were hidden in a spreadsheet were counted.
    reader_why: A record is often hidden because it should not count.
  form-not-read:
    housekeeping: true
    message: This form has a fault, so it was not read. {fault}
    why: The annex does not print it, and no export is read through it.
    remedy: Correct the form, or move it out of the folder.
  text-not-used:
    housekeeping: true
    message: This text belongs to no section of this report, so it was not printed.
    why: The report lacks words that were written for it.
    remedy: >-
      Name the file after its section: {choices}. Or list it under `report` in study.yml, as a
      part of its own.
  text-not-read:
    housekeeping: true
    message: This Word file was not printed. {fault}
    why: The report lacks words that were written for it.
    remedy: "{fix}"
  text-as-typed:
    housekeeping: true
    message: "{fault} It was printed as it was typed."
    why: A reader sees something that was meant for the program.
    remedy: "{fix}"
  cells-not-printed:
    housekeeping: true
    message: This row has more cells than its table’s head, so “{words}” was not printed.
    why: The report lacks words that were written for it.
    remedy: Add a heading for each column. Write \| for the sign itself.
  word-differs:
    housekeeping: true
    message: "{fault}"
    why: The report does not show all of this file as Word does.
    remedy: "{fix}"
  reference-unknown:
    housekeeping: true
    message: "{document} has nothing with the id “{id}”, so the reference leads nowhere."
    why: A reader cannot follow it.
    remedy: The nearest id is @{close}. Write \@ to print the sign itself.
  text-dropped:
    housekeeping: true
    message: This text belongs to a chapter that study.yml drops, so it was not printed.
    why: The report lacks words that were written for it.
    remedy: Bring the chapter back under `report` in study.yml, or move the text out of the folder.
  part-empty:
    housekeeping: true
    message: The part “{name}” is listed or renamed, but this study has nothing to print in it.
    why: The report lacks a part that was asked for.
    remedy: Add its text or its data, or take its name out of study.yml.
  degree-missing:
    repair: true
    message: A respondent in {area} has no network size, or one of 0.
    why: The network size sets a respondent’s weight.
    remedy: The area’s median was taken in its place. Enter the answer if it can be found.
    reader_message: >-
      A respondent in {area} has no network size, or one of 0. The area’s median was taken in its
      place.
  degree-below-ties:
    repair: true
    message: A respondent in {area} knows fewer people than their recruiter and recruits come to.
    why: Too small a network gives a respondent too large a weight.
    remedy: The network size was raised to that number. Check the answer.
    reader_message: >-
      A respondent in {area} reported knowing fewer people than their recruiter and recruits come
      to. The network size was raised to that number.
  recruiter-unknown:
    repair: true
    message: A respondent in {area} has a recruiter who is not in the survey there.
    why: A broken link splits a chain, and the intervals rest on the chains.
    remedy: They were counted as a seed. Correct the id, or list it under "seeds" in study.yml.
    reader_message: >-
      A respondent in {area} has a recruiter who is not in the survey there, and so was counted as a
      seed.
  coupon-unissued:
    repair: true
    message: A respondent in {area} brought a coupon that was never issued there.
    why: A broken link splits a chain, and the intervals rest on the chains.
    remedy: They were counted as a seed. Correct the coupon, or list it under "seeds" in study.yml.
    reader_message: >-
      A respondent in {area} brought a coupon that was never issued there, and so was counted as a
      seed.
  coupon-reused:
    repair: true
    message: A respondent in {area} brought a coupon that had been used already.
    why: A broken link splits a chain, and the intervals rest on the chains.
    remedy: The first to enrol kept it, and this one was counted as a seed. Check the coupon log.
    reader_message: >-
      A respondent in {area} brought a coupon that had been used already, and so was counted as a
      seed.
  coupon-issued-twice:
    repair: true
    message: A respondent in {area} brought a coupon that was issued to two people.
    why: A broken link splits a chain, and the intervals rest on the chains.
    remedy: They were counted as a seed. Check the coupon log.
    reader_message: >-
      A respondent in {area} brought a coupon that was issued to two people, and so was counted as a
      seed.
  date-missing:
    repair: true
    message: A respondent in {area} has no date of enrolment.
    why: SS-PSE and the convergence plots rest on the order of enrolment.
    remedy: They were placed on their recruiter’s date, or first if a seed. Enter the date.
    reader_message: >-
      A respondent in {area} has no date of enrolment, and was placed on their recruiter’s date, or
      first if a seed.
  date-before-recruiter:
    repair: true
    message: A respondent in {area} is dated before their own recruiter.
    why: SS-PSE and the convergence plots rest on the order of enrolment.
    remedy: They were placed straight after the recruiter. Check both dates.
    reader_message: >-
      A respondent in {area} is dated before their own recruiter, and was placed straight after the
      recruiter.
  guesses-out-of-order:
    repair: true
    message: A respondent in {area} gave a lowest, best and highest guess that are out of order.
    why: The question may have been misunderstood.
    remedy: The guesses were kept as given. Check whether the columns are swapped.
    reader_message: >-
      A respondent in {area} gave a lowest, best and highest guess that are out of order. They were
      kept as given.
  code-incomplete:
    repair: true
    message: A code in {area} lacks one of its parts.
    why: Each lost code makes the estimate less precise.
    remedy: It was left out of the matching. Complete it if the part can be found.
    reader_message: A person’s anonymous code in {area} is incomplete, and was left out of the matching.
  contact-repeated:
    repair: true
    message: A respondent in {area} has several contacts with the same code.
    why: Copied rows would count the same match twice.
    remedy: The repeats were left out. Check whether rows were copied twice.
    reader_message: >-
      A respondent in {area} described several contacts with the same anonymous code. The repeats
      were left out.
    reader_why: They would count the same match twice.
  respondent-unknown:
    repair: true
    message: A contact was described by a respondent who is not in the survey.
    why: Each lost contact makes the estimate less precise.
    remedy: The contact was left out. Correct the id.
    reader_message: A contact was described by a respondent who is not in the survey, and was left out.
  code-piles-up:
    message: >-
      The value {code} looks like a code for no answer, but was read as a number. Rows that have it:
      {count:,}.
    why: A code that is read as a count inflates every sum that it enters.
    remedy: >-
      If it is a code, list it under "missing" in study.yml, or remove it from a table of counts. If
      it is a true answer, list it under "numbers".
    reader_message: The value {code} was counted as a number, but it may stand for no answer.
    reader_why: If it does, every sum that it enters is too high.
  answer-far-out:
    repair: true
    message: An answer is far above all the others in its column, and was read as a number.
    why: It may be a code for no answer, or a slip, and it pulls every sum that it enters upwards.
    remedy: >-
      If it is a code, list it under "missing" in study.yml. If it is a true answer, list it under
      "numbers".
    reader_message: An answer is far above all other answers to its question, and was used.
    reader_why: It may be a slip, or stand for no answer, and it pulls every sum that it enters upwards.
  code-declared-twice:
    housekeeping: true
    message: The code {code} is listed both as an answer and as no answer, and was read as no answer.
    why: One of the two settings has no effect.
    remedy: Take it out of one list, or list the codes by column.
  code-against-label:
    message: The study gives the code {code} a meaning that is the opposite of its label in the file.
    why: The study’s meaning was used. If the label is right, yes and no are swapped.
    remedy: Check "yes" and "no" for this column in study.yml.
    reader_message: The study reads an answer in the opposite sense to its label in the data.
    reader_why: If the label is right, yes and no are swapped for that question.
  code-against-form:
    message: A form in the folder questionnaires gives this question’s codes the opposite meaning to the one that was used.
    why: If that form was fielded, yes and no are swapped.
    remedy: >-
      Give the form’s codes for this table in study.yml, as in `yes: {{{name}: 0}}` with
      `no: {{{name}: 1}}`. If the file was recoded since, acknowledge this finding.
    reader_message: >-
      The answers to a question were read in the opposite sense to the one in the study’s
      questionnaire.
    reader_why: If that questionnaire was the one in the field, yes and no are swapped.
  label-read-as-number:
    message: The labelled value “{code}” was read as its number.
    why: If the label means that there was no answer, the mean of the column is wrong.
    remedy: List the value under "numbers" in study.yml if it is a true number, or else under "missing".
    reader_message: The answer “{code}” was counted as the number that stands for it in the data.
    reader_why: If it means that there was no answer, the mean for that question is wrong.
  one-and-two:
    message: The column has only the codes 1 and 2. They were read as 1 for yes and 2 for no.
    why: Some forms use them the other way round, which turns the share upside down.
    remedy: >-
      State them for this table in study.yml, as in `yes: {{{name}: 1}}` and `no: {{{name}: 2}}`.
    reader_message: >-
      The answers to a question were recorded as 1 and 2, and were taken to mean yes and no.
    reader_why: Some questionnaires use them the other way round, which turns the share upside down.
  submissions-rejected:
    message: "Submissions that are marked as rejected were left out. Rows: {count:,}."
    why: The team’s reviewers found that they should not count.
    remedy: If one was rejected by mistake, change its status and export the data again.
    reader_message: Any record that was rejected at review was left out.
    reader_why: The team’s reviewers found that such records should not count.
  submissions-repeated:
    message: "Rows that repeat the id of another submission were left out. Rows: {count:,}."
    why: A submission that is sent or exported twice would count twice.
    remedy: Nothing more is needed, unless these are different people who were given one id.
    reader_message: Any copy of another record was left out.
    reader_why: A record that is sent twice would count twice.
  submissions-on-hold:
    message: "Submissions that are on hold, or have issues, were counted. Rows: {count:,}."
    why: The team’s reviewers have not yet accepted them.
    remedy: Review them, or name their status under "keep" or "drop" in study.yml.
    reader_message: Records that are still under review were counted.
  copies-differ:
    repair: true
    message: A row repeats the id of another submission, but has other answers. It was left out.
    why: The version with the most edits was used, or else the first, and it may be the wrong one.
    remedy: Delete the version that is wrong. If they are two people, give one a new id.
    reader_message: A record exists in two versions with different answers, and one was left out.
  id-shared:
    message: Many different rows share their submission’s id, so all of them were counted.
    why: Submissions that were sent twice cannot be found in such a file.
    remedy: Check that each row is a different person or spot.
    reader_message: Many different records share one identifier, and all of them were counted.
    reader_why: Records that were sent twice cannot be found in such data.
  no-consent:
    message: "People who did not consent were left out. Rows: {count:,}."
    why: They did not take part, so they are not respondents.
    remedy: Nothing more is needed, unless their consent was entered wrongly.
    reader_message: Anyone who did not consent was left out.
  eligibility-not-used:
    message: The column “{column}” looks like eligibility or consent, but no row was left out by it.
    why: People who were not eligible, or did not consent, would count as respondents.
    remedy: >-
      Say which rows count for this table in study.yml, as in `keep: {{{column}: yes}}`. If the
      column means something else, list it under "ignore".
    reader_message: >-
      The data seem to record eligibility or consent, but nobody was left out on that ground.
  value-not-found:
    message: No row has the value “{value}” that is listed under "{key}" for the column “{column}”.
    why: If it is misspelt, the wrong rows were counted.
    remedy: Check its spelling, or remove it.
    reader_message: One of the study’s rules for which records count matches no record.
    reader_why: If the rule has a mistake, the wrong records were counted.
  option-guessed:
    message: >-
      The column “{column}” was read as “{name}”. It looks like one option of a question with
      several answers.
    why: An option can have the same name as a question, and mean something else.
    remedy: >-
      If it is the right column, say so in study.yml: `columns: {{{name}: {column}}}`. If not, list
      it under "ignore".
    reader_message: The answers that were used for a question look like one option of another question.
    reader_why: If they are, the results from that question are wrong.
  question-guessed:
    message: >-
      The column “{column}” was read as “{name}”, because it has the name of that multiplier’s
      source. The standard form for this study asks the question in other words.
    why: It could be the question about another source, or about another period.
    remedy: >-
      If it is the right column, give its label for “{name}” under "columns" in study.yml. Or put
      the form that was fielded in the folder questionnaires.
    reader_message: >-
      The question that was used for a multiplier is worded differently from the standard one.
    reader_why: It could be about another source, or about another period.
  option-not-read:
    housekeeping: true
    message: >-
      The column “{column}” is one option of a question with several answers, so it was not read as
      “{name}”.
    why: An option can have the same name as a question, and mean something else.
    remedy: >-
      If it is the right column, say so in study.yml: `columns: {{{name}: {column}}}`. If not, list
      it under "ignore".
  weight-guessed:
    message: The column “{column}” was read as sampling weights, but looks like body weight.
    why: Heavier respondents would then count for more.
    remedy: >-
      If it holds sampling weights, say so in study.yml: `columns: {{weight: {column}}}`. If not,
      list it under "ignore".
    reader_message: The figures that were used as sampling weights look like body weights.
  lists-guessed:
    message: "These columns were all taken as lists: {columns}."
    why: A column that is no list, such as being on treatment, changes the estimate.
    remedy: 'Name the lists under "methods: loglinear: lists" in study.yml.'
    reader_message: >-
      The study does not name its lists, so everything that was recorded like a list was taken as
      one.
    reader_why: Something that is no list, such as being on treatment, would change the estimate.
  contacts-missing:
    message: The respondents in {area} have their own codes, but none of their contacts was found.
    why: Without the contacts, there is no estimate by network capture–recapture.
    remedy: >-
      Add the table of contacts. KoBoToolbox leaves it out of a CSV file, so export a workbook
      (XLS) instead.
    reader_message: >-
      The survey in {area} has the respondents’ own anonymous codes, but none for their contacts.
  zeros-restored:
    message: Codes that differ only in their leading zeros were taken to be the same.
    why: A spreadsheet turns 007 into 7. If these are different codes, the links are wrong.
    remedy: Export the file again, with its ids and coupons formatted as text.
    reader_message: Identifiers that differ only in their leading zeros were taken to be the same.
    reader_why: If they belong to different people or coupons, some links between records are wrong.
  not-in-joined-file:
    repair: true
    message: A respondent has no row in {file}, so the columns of that file are blank for them.
    why: Without a coupon or a recruiter, a respondent counts as a seed.
    remedy: Check that both files spell the id alike, or add the row.
    reader_message: >-
      A respondent is missing from the records that go with the survey, such as the coupon log.
  not-in-survey:
    repair: true
    message: A row of the joined file belongs to no respondent, and was left out.
    why: Anyone whom that person recruited counts as a seed.
    remedy: Check that both files spell the id alike.
    reader_message: >-
      An entry in the records that go with the survey, such as the coupon log, belongs to no
      respondent. It was left out.
  column-in-both:
    message: The survey and its joined file differ in the column “{column}”. The survey’s was used.
    why: One of the two is wrong for some respondents.
    remedy: Correct it, or remove the column from one of the files.
    reader_message: >-
      The survey and the records that go with it, such as the coupon log, disagree on one item. The
      survey’s answers were used.
  no-size-for-weights:
    message: >-
      {area} has no usable prior for {population}, which Gile’s estimator needs, so its survey
      was weighted by RDS-II.
    why: RDS-II is biased when the survey reaches much of the population.
    remedy: The two agree unless the survey reached much of the population. Add a prior if there is one.
  prior-below-sample:
    message: >-
      The survey interviewed {count:,} {population} in {area}, but the prior is only {prior:,.0f}.
      It was used neither for the weights nor as an anchor.
    why: The survey itself proves the prior wrong.
    remedy: Give a prior that is above the number interviewed.
  no-crossing:
    message: >-
      In {area}, recruitment did not run both ways between those who said yes and no to “{name}”,
      which RDS-I needs. That share is by RDS-II.
    why: The two groups may hardly know each other.
    remedy: Read the share with care, since it may depend on the choice of seeds.
  no-estimate:
    message: "{name} gives no estimate for {population} in {area}: {why}."
    why: The result rests on one method fewer.
    remedy: "{remedy}"
  area-without-estimate:
    message: No method gave a usable estimate for {population} in {area}, so it counts as unsurveyed.
    why: No figure for it rests on its own data.
    remedy: Mend what the other findings name, or add an estimate made elsewhere to reported.csv.
  many-seeds:
    message: "{count:,} respondents in {area} have no recruiter, which is over a third of them."
    why: A survey has few seeds, so links were probably lost.
    remedy: >-
      Check the column of recruiters or coupons. Without the links, intervals are too narrow and
      network capture–recapture is too low.
    reader_why: >-
      A survey has few seeds, so links were probably lost. Without them, the ranges are too narrow.
  many-unanswered:
    message: In {area}, {part:.0%} of respondents have no answer for “{name}”, and are not in its share.
    why: Those who did not answer may differ from those who did.
    remedy: If the question was skipped where the answer is no, fill those in as no.
  degrees-capped:
    message: "{name} lowered far outlying network sizes in {area}: {count:,} in all."
    why: One wild answer can carry the correction for network size.
    remedy: Check the largest for slips, and for codes that stand for no answer.
  large-correction:
    message: Allowing for network size multiplied {name} by {factor:.1f} in {area}.
    why: Random error in network sizes makes this estimate too high.
    remedy: Careless answers on network size inflate this factor. If they are in doubt, set “rough_degrees” to true under “network-crc”.
  few-said-yes:
    message: "{name} rests on fewer than {few} respondents who said yes in {area}."
    why: The estimate is unstable.
    remedy: One answer more or less would move it far. Go by its range, or exclude it.
  more-yes-than-counted:
    message: "{name}: more respondents said yes in {area} than the {count:,.0f} who were counted."
    why: The count and the question cannot both be right.
    remedy: Check that the count and the question cover the same people and period.
  few-matches:
    message: "{name} rests on fewer than {few} true matches in {area}."
    why: The estimate is unstable.
    remedy: One match more or less would move it far. Go by its range, or exclude it.
  no-dates:
    message: >-
      The survey in {area} has no dates, or too few, so {name} took the rows’ order as that of
      enrolment.
    why: The method reads the size from the order alone.
    remedy: Add the dates. If the rows were sorted by anything else, exclude the estimate.
    reader_message: >-
      The survey in {area} has no dates, or too few, so {name} took the order of the records as that
      of enrolment.
  prior-hardly-moved:
    message: >-
      {name} hardly moved the prior for {population} in {area}: the two distributions have
      {overlap:.0%} in common.
    why: It looks like new evidence, and is not.
    remedy: It adds little to the prior. If the prior is the anchor too, exclude this estimate.
  estimate-raised:
    message: >-
      {name} came to {estimate:,.0f} for {population} in {area}, and was raised to the
      {count:,.0f} people met there.
    why: The method’s own result is impossible.
    remedy: Check its inputs. If they stand, the method runs low here, and is better excluded.
  bound-at-denominator:
    message: The range of {name} for {population} in {area} was cut at the whole denominator.
    why: The range is too wide to plan on.
    remedy: The data set no useful upper limit. Consider excluding the estimate.
  recomputed:
    message: "{name} for {population} in {area} is both reported and computed. The computed one stands."
    why: Using both would count one source twice.
    remedy: Remove the reported row, or keep it for comparison.
    reader_message: >-
      {name} for {population} in {area} was both reported and computed from the data. The computed
      figure was used.
  estimated-twice:
    message: "{name} for {population} in {area} was used beside the one computed from the survey."
    why: One survey could then carry two votes.
    remedy: If both come from the same survey, exclude one, or it counts twice.
  no-census-cell:
    message: "Some respondents in {area} fit no cell of the census: {count:,} in all."
    why: They cannot be weighted to the census.
    remedy: They were kept, with the part of the sample that they had. Check their age and sex.
    reader_message: >-
      Some respondents in {area} fit no group of the census: {count:,} in all. They were kept.
  empty-census-cell:
    message: >-
      Nobody in {area} answered from these cells of the census, which hold {part:.1%} of it: {cells}.
    why: Nothing is known of whom those people know.
    remedy: The other cells stand in for them. Merge each with a neighbouring cell.
    reader_message: >-
      Nobody in {area} answered from these groups of the census, which hold {part:.1%} of it:
      {cells}.
    reader_why: Nothing is known of whom those people know, so the other groups stand in for them.
  strata-merged:
    message: A stratum in {area} has only one cluster, so strata were merged for the bootstrap.
    why: One cluster says nothing of a stratum’s sampling error.
    remedy: The intervals err on the wide side. Merge like strata yourself if you can.
    reader_why: One cluster says nothing of a stratum’s sampling error. The ranges may now be too wide.
  known-group-size:
    message: "These known groups are under 0.1% or over 4% of the population of {area}: {names}."
    why: Poorly recalled groups distort every network size.
    remedy: People recall very small groups too well and very large ones poorly. Consider removing them.
  many-blanks:
    message: In {area}, {part:.0%} of respondents have no answer in this column.
    why: A blank is left out, which is right only if it is no answer.
    remedy: If the question was not asked there, or a blank means 0, the estimate is off. Check it.
    reader_message: >-
      In {area}, {part:.0%} of respondents have no answer to one of the questions that were used.
    reader_why: >-
      They were left out for that question. If a blank meant that they knew nobody, the estimate is
      wrong.
  many-top-coded:
    message: In {area}, {part:.1%} of the answers in this column are above the top code of {top}.
    why: Each such answer counts as the top code, which is far above most others.
    remedy: If one value stands for no answer, list it under "missing" in study.yml.
    reader_message: In {area}, {part:.1%} of the answers to one question are above the limit of {top}.
    reader_why: Each such answer counts as that limit, which is far above most other answers.
  many-screened:
    message: The screening removed {part:.0%} of the respondents in {area}.
    why: Those who remain may no longer stand for the population.
    remedy: Check its rules, and look for a code that is read as a count.
  uneven-weights:
    message: The weights in {area} are so unequal that the survey counts for {count:,.0f} people.
    why: A few respondents carry the estimate.
    remedy: Look for a wrong weight, or a census cell with very few respondents.
  no-census:
    message: The census has no cells for {area}, so its survey was not post-stratified.
    why: Its estimate leans towards those who answer most readily.
    remedy: Add them.
    reader_message: The census has no groups for {area}, so its survey was not weighted to the census.
  few-clusters:
    message: With so few clusters to a stratum in {area}, the two-stage bootstrap is too narrow.
    why: The result looks surer than it is.
    remedy: Choose the bootstrap "rescaled".
  rubin-with-clusters:
    message: Rubin’s rule ignores the clusters in {area}, so the Bayesian ranges are too narrow.
    why: The result looks surer than it is.
    remedy: Choose the interval "weighted".
  interviewer-sway:
    message: Without this row’s interviewer, classic scale-up for {key} in {area} changes by {change:+.0%}.
    why: The estimate depends on one person’s work.
    remedy: Look into how that interviewer asked the question, and where.
    reader_message: >-
      Without the interviews of one interviewer, classic scale-up for {key} in {area} changes by
      {change:+.0%}.
  refits-failed:
    message: "Some refits of the Bayesian model in {area} did not converge: {count:,} in all."
    why: The failed ones tend to be the extreme ones.
    remedy: They were left out, so the ranges may be too narrow. Look for a question with few contacts.
    reader_why: >-
      They were left out. The failed ones tend to be the extreme ones, so the ranges may be too
      narrow.
  acceptance-reversed:
    message: Respondents in {area} who accept {population} more report fewer, so {name} is the lower.
    why: The adjustment then runs the wrong way.
    remedy: Check that the highest score means the most accepting. If it does, exclude the estimate.
  no-design-effect:
    message: "{name} for {population} in {area} has no design effect, so its range is too narrow."
    why: Too narrow a range gives an estimate too much weight.
    remedy: Enter the design effect, or give the published range in ranges.csv.
  factor-without-range:
    message: The {factor} for {population} in {area} has no range, so that of {name} is too narrow.
    why: Too narrow a range gives an estimate too much weight.
    remedy: Give the factor’s lower and upper bounds.
  direct-asked-of-all:
    message: >-
      Most respondents in {area} answered the direct question, but the denominator for {population}
      is a small part of the population. The estimate is then too low.
    why: Answers from outside the denominator dilute the share.
    remedy: Blank the answer for those outside the denominator, such as the other sex.
  few-recaptures:
    message: "{name} for {population} in {area} rests on fewer than {few} recaptures: it has {count:,.0f}."
    why: The estimate is unstable, and runs high.
    remedy: One more or less would move it far. Go by its range, or exclude it.
  one-distributor:
    message: One distributor found {most:,.0f} of the {count:,.0f} recaptures of {population} in {area}.
    why: The two captures may not have been independent.
    remedy: Ask where that person worked, and whom they approached.
  distributors-do-not-sum:
    message: >-
      The distributors’ recaptures of {population} in {area} add up to {count:,.0f}, but the
      captures give {both:,.0f}.
    why: One of the figures was miscopied.
    remedy: The captures’ figure was used. Check both against the field sheets.
    reader_why: One of the figures was miscopied. The one from the captures was used.
  offers-do-not-sum:
    message: >-
      The offers less the refusals for {population} in {area} come to {count:,.0f}, but the first
      capture is {first:,.0f}.
    why: One of the figures was miscopied.
    remedy: The capture’s figure was used. Check all three against the field sheets.
    reader_why: One of the figures was miscopied. The one from the capture was used.
  captures-used-twice:
    message: Two definitions of a recapture for {population} in {area} were both used.
    why: One piece of fieldwork carries two votes.
    remedy: They are the same captures, so exclude all but one.
  lists-used-twice:
    message: "{name} for {population} in {area} seems to rest on the same captures or lists as another estimate in use."
    why: One piece of fieldwork would then carry two votes.
    remedy: If they are the same, exclude one of the two estimates.
  model-saturated:
    message: "The log-linear model for {population} in {area}, {model}, is saturated."
    why: It fits any counts exactly, so nothing tests it, and its size can be many times too high or too low.
    remedy: "{advice}"
  model-does-not-fit:
    message: >-
      {name} for {population} in {area} rests on the model {model}, which does not fit the counts
      (deviance {deviance:,.1f}, degrees of freedom {freedom}).
    why: The lists depend on each other in a way that the model lacks, so its range is too narrow.
    remedy: "{advice}"
  models-disagree:
    message: >-
      Models of the same counts disagree about {population} in {area}: {low} gives {lowest:,.0f},
      and {high} gives {highest:,.0f}.
    why: The size depends on an assumption that the counts cannot test.
    remedy: "{advice}"
  bound-near-limit:
    message: >-
      {name} for {population} in {area} has an upper bound of {upper:,.0f}, near the {limit:,.0f}
      that the model allows.
    why: That limit lowers the bound, so the counts may allow a larger population than the range says.
    remedy: Do not take the upper bound as a ceiling. Compare it with those of the other models.
  sampler-not-settled:
    message: >-
      The simulation behind the latent-class estimate for {population} in {area} has not settled. Its
      own error is {error:.0%} of the estimate, and {of_bounds:.0%} of a bound.
    why: Another seed would give a noticeably different figure.
    remedy: >-
      Raise "moves" under "methods: latent-class" from {moves}. Four times as many should halve the error.
    reader_why: Another run of the simulation could give a noticeably different figure.
  sparse-lists:
    message: The lists of {population} in {area} overlap too little for some models to give a size.
    why: The models that remain may not include the right one.
    remedy: Those models were passed over. Read the range with care.
    reader_why: Those models were passed over, and the ones that remain may not include the right one.
  no-hidden-share:
    message: "{name} for {population} in {area} has no hidden share, so it counts only people at spots."
    why: The estimate is then a floor, and no size.
    remedy: Give the share who visit no spot in mapping.csv, or enter 0.
    reader_why: The estimate is then a minimum, and not the size of the whole population.
  spot-repeated:
    message: A row is the same as an earlier one in every cell, the spot’s name included.
    why: A spot that is entered twice is counted twice.
    remedy: Every row was counted. Remove the copies or, if these are different spots, give each an id.
    reader_message: >-
      A spot seems to have been entered twice, with the same name and counts. Both entries were
      counted.
    reader_why: If they are one spot, its people are counted twice.
  share-as-fraction:
    message: The share {share:g} was read as {share:g}%, which is very low.
    why: A fraction that is read as a percentage leaves the count almost unadjusted.
    remedy: If it means {percent:g}%, enter {percent:g}. If not, write it with its percent sign.
    reader_message: A share that adjusts the mapped count was taken to be {share:g}%, which is very low.
    reader_why: If {percent:g}% was meant, the count is adjusted far too little.
  stratum-misspelt:
    message: The stratum "{name}" is nearly the same as "{close}", but was taken as another.
    why: A stratum that is split in two gets two shares, each from fewer divisions.
    remedy: If they are one, spell them alike.
    reader_message: The strata “{name}” and “{close}” have nearly the same name, but were taken as two.
  divisions-not-used:
    message: >-
      By divisions.csv only a part of {area} was sampled, but its mapping of {population} was taken
      to cover all of it.
    why: A count from some of the divisions is too low for the whole.
    remedy: Give each spot its division or, if the whole area was mapped, remove divisions.csv.
    reader_message: >-
      Only a part of {area} seems to have been sampled, but its mapping of {population} was taken to
      cover all of it.
  part-above-denominator:
    message: >-
      The national mapping puts {estimate:,.0f} {population} in {area}, more than its whole
      denominator of {denominator:,.0f}.
    why: The denominator is wrong, or the mapped share does not hold there. The national figure includes that part.
    remedy: Check the area’s denominator against its total population.
  strata-pooled:
    message: The divisions have strata, but the mapping of {population} could only be pooled over them.
    why: A pooled share follows the sample’s mix of divisions, not the country’s.
    remedy: If some strata were oversampled, it is biased. List every division, and sample each stratum.
  ranges-apart:
    message: >-
      For {population} in {area}, the range of {low} ends at {upper:,.0f}, and that of {high} starts
      at {lower:,.0f}. {use}
    why: They cannot both be right, so at least one is biased.
    remedy: Work out which method’s assumptions failed. {advice}
  prior-used-twice:
    message: The prior for {population} in {area} is the anchor, and also feeds the SS-PSE estimate.
    why: The result is pulled towards the prior, and looks surer than it is.
    remedy: Exclude one of the two.
  estimate-old:
    message: "{name} for {population} in {area} is {years} years older than this round, and was used."
    why: Populations and their habits change.
    remedy: Replace it with a newer one, or exclude it.
  not-converged:
    message: In {area}, the share for “{name}” moved by {points:.1f} points in the survey’s last quarter.
    why: More respondents could have changed it further.
    remedy: Look at its convergence plot. Treat the share, and what rests on it, as less sure.
  parts-do-not-sum:
    message: The rows add up to {added:,.0f}, but their total is given as {total:,.0f}.
    why: A row may be missing or miscopied.
    remedy: The rows were used. Check them and the total against their source.
    reader_message: >-
      Some of the study’s figures add up to {added:,.0f}, but their total is given as {total:,.0f}.
    reader_why: One may be missing or miscopied. The separate figures were used, and not the total.
  area-is-total:
    message: "{area} may be a total of other areas. It was counted as an area."
    why: If it is their total, its people are counted twice.
    remedy: Add a column “is_total”. Enter yes in it for a total, or no for an area.
  row-may-be-total:
    message: A row may be a total of other rows. It was counted like any other row.
    why: If it is their total, its people are counted twice.
    remedy: Add a column “is_total”. Enter yes in it for a total, or no for any other row.
    reader_message: An entry in the data may be a total of other entries. It was counted like any other.
  total-passed-over:
    message: A row is the sum of other rows, so it was taken as their total and not counted.
    why: If it is a spot or an area of its own, its people are missing.
    remedy: Remove the row. Or add a column “is_total”, and enter yes for a total or no to have it counted.
    reader_message: >-
      An entry in the data equals the sum of other entries, so it was taken as their total and not
      counted.
  denominator-other-ages:
    message: The columns that are added up for {name} do not hold exactly that sex and those ages.
    why: Every share of this denominator is then a share of other people than the report says.
    remedy: Correct the columns, or the denominator’s name, sex and ages.
    reader_message: >-
      The census groups that are added up for {name} do not hold exactly that sex and those ages.
  thousands-assumed:
    message: A point or comma before three digits was read as a thousands mark, as in 412,305 people.
    why: If it is a decimal mark, these numbers are a thousand times too large.
    remedy: Write the numbers without a thousands mark.
    reader_message: >-
      In some of the study’s numbers, a point or comma before three digits was taken to mark
      thousands.
  encoding-inferred:
    housekeeping: true
    message: The file is not UTF-8. It was read as {page}, which fits the names and letters in the rest of the study.
    why: In another code page, some letters would be different.
    remedy: 'Save it as “CSV UTF-8”, or add `encoding: {page}` to study.yml.'
  encoding-unknown:
    housekeeping: true
    message: The file is not UTF-8, and its code page is not known. No cell that was read depends on it.
    why: A heading with other letters than A to Z could not be recognised.
    remedy: 'Save it as “CSV UTF-8”, or name its code page in study.yml, such as `encoding: windows-1252`.'
  denominators-inconsistent:
    message: >-
      {area} has {ratio:,.1f} {part} for every 100 {whole}, where the areas’ median is {usual:,.1f}.
    why: A wrong denominator gives a wrong share, and spreads to extrapolated areas.
    remedy: Check that both figures are for the same boundary, ages and year, here and in the other areas.
  mostly-extrapolated:
    message: "{part:.0%} of the national figure for {population} is extrapolated."
    why: The range makes no allowance for unsurveyed areas being different.
    remedy: Read it with its sensitivity to the rules. Next round, survey where most of it lies.
    reader_message: "{part:.0%} of the figure for {population} in {area} is extrapolated."
  jump-from-last-round:
    message: >-
      The figure for {population} in {area} went from {before:,.0f} in {round} to {now:,.0f}, which
      the ranges do not explain.
    why: Targets and coverage figures will jump with it.
    remedy: Look for a change of definition, boundary or method before reading it as a real change.
  outside-benchmark:
    message: The national figure for {population} is {percent:.2f}% of {base}. {source} {says}.
    why: Reviewers will question it, and targets built on it may be far off.
    remedy: Check whether the methods missed part of the population, or counted others in.
    reader_message: The figure for {population} in {area} is {percent:.2f}% of {base}. {source} {says}.
  not-in-previous:
    message: The previous round has no figure for {population} in {area}, so it gives no prior there.
    why: No change since that round can be given either.
    remedy: If it had one under another name, spell the two alike.
  acknowledgement-unused:
    housekeeping: true
    message: This acknowledgement matches no finding.
    why: It could hide a later finding that nobody has looked at.
    remedy: Remove it, or correct its population and area.
  hiv-withheld:
    message: >-
      The HIV prevalence in {area} is withheld, since one of the two results was found in fewer
      than {few} respondents.
    why: A figure about so few people could tell of their results.
    remedy: Check how the results are coded. A prevalence from elsewhere can go in hiv.csv.
  nobody-positive:
    message: No respondent in {area} tested positive for HIV, so only its upper bound says anything.
    why: The number living with HIV comes out as 0.
    remedy: Check how the results are coded.
  hiv-recomputed:
    housekeeping: true
    message: The HIV prevalence for {population} in {area} was computed from the survey instead.
    why: The figure that was entered is not the one in the report.
    remedy: Remove this row.
  opinion-in-final:
    message: "{name} is an opinion, and feeds a final figure for {population}."
    why: >-
      It counts nobody. The UNAIDS key population workbook leaves such estimates out, so a reviewer
      may not accept the figure.
    remedy: Exclude it where the area has an empirical estimate, or acknowledge this with your reason.
  coverage-above-100:
    message: >-
      {service} reached {count:,.0f} people in {area}, which is more than the estimate of {size:,.0f}
      for {population}.
    why: >-
      Either the size is too low, or the count includes repeat visits, visitors or people outside the
      population.
    remedy: Check that each person is counted once. If so, review the estimates for that area.
  entry-without-size:
    message: There is no figure for {population} in {area}, so what was entered for “{name}” is not used there.
    why: Coverage and the number of people in a group are both computed from the size of the population.
    remedy: Remove the rows, or give the place a figure by a rule under "extrapolation".
    reader_message: >-
      There is no figure for {population} in {area}, so the data on “{name}” are not used there.
  national-count-withheld:
    message: The country’s count of {population} reached by “{name}” is not given.
    why: It is the sum of the areas’ counts, so subtraction would give one that is withheld.
    remedy: Withhold another area where the service reached people, or acknowledge this.
  nation-below-its-areas:
    message: For {population}, the country’s figure for “{name}” is lower than the sum of its areas’ figures.
    why: The report prints both, and they cannot both be right unless people are counted in several areas.
    remedy: Check what was entered for the country. Without that entry, its figure is made from the areas’.
  groups-overlap:
    message: The groups of “{name}” for {population} in {area} add up to {total:.0%}.
    why: If they are meant not to overlap, some people are counted twice.
    remedy: Correct the percentages, or give each question a group of its own.
  total-without-figure:
    message: The total {population} has no figure, because its parts have no place in common that is not withheld.
    why: A sum that lacks a part would be too low.
    remedy: Estimate every part in the same areas, or give each part a national figure.
    reader_message: >-
      There is no total for {population}, because its parts have no place in common that is not
      withheld.
  area-not-on-map:
    housekeeping: true
    message: "{area} is not on the map. The feature with the nearest name is “{nearest}”."
    why: &off_map The maps give its figure only in a note, or not at all.
    remedy: >-
      Spell the two alike, or match them by a code. If the area has no single place, list it under
      `off_map`.
  area-not-on-map-at-all:
    housekeeping: true
    message: "{area} is not on the map, and no unused feature has a name like it."
    why: *off_map
    remedy: Add it to the map’s file. If the area has no single place, list it under `off_map`.
  area-code-not-on-map:
    housekeeping: true
    message: "{area} is not on the map, because no feature has its code, “{code}”."
    why: *off_map
    remedy: Give the area and its feature the same code.
  area-has-no-shape:
    housekeeping: true
    message: "{area} is not on the map, because its feature is empty, a line or several points."
    why: *off_map
    remedy: Give that feature a polygon or a single point.
  area-code-and-name-differ:
    message: The code of {area} leads to one feature of the map, and its name to another.
    why: The maps follow the code, so they may show its figure in the wrong place.
    remedy: Compare the area’s code with the one in the map’s file.
    reader_message: The map has two places that could be {area}.
    reader_why: The maps may show its figure in the wrong place.
  area-outside-outline:
    message: The point of {area} lies far outside the map’s outline.
    why: The maps may show its figure in the wrong place.
    remedy: Check its coordinates. The longitude comes first, and then the latitude.
    reader_message: On the map, {area} lies far outside the outline.
  map-has-no-area:
    housekeeping: true
    message: No area is on the map.
    why: The report has no map.
    remedy: >-
      Give a map of the same level as the areas, such as districts. If it spells their names in
      another way, match them by a code.
  map-other-property:
    housekeeping: true
    message: No area is on the map, because the names are in its property “{better}”.
    why: The report has no map.
    remedy: 'Write `name: {better}` under "map" in study.yml.'
  map-name-repeated:
    housekeeping: true
    message: A feature of the map has the same name as an earlier one. No area has that name.
    why: The file may have a wrong name, and an area of that name could not be placed.
    remedy: Rename one of the two, or match the areas by a code.
  map-shape-repaired:
    housekeeping: true
    message: A polygon of the map crosses itself, and was repaired for drawing.
    why: Its outline may look wrong. No number depends on it.
    remedy: Look at the map. If the outline is wrong, repair it in a mapping program.
  map-features-not-drawn:
    housekeeping: true
    message: "Features of the map that stand for no area, and are not regions, were not drawn: {count:,}."
    why: A point, a line, a very small polygon or one within another could be a hotspot, and no map may show one.
    remedy: Remove them from the file. If they are hotspots, keep that file out of the study folder.

advice:
  calibrated: 'To make it the final one, choose `method: calibrated` under "triangulation".'
  model: To make it the final one, choose the calibrated consensus, and the rule "model".
  multi_model: 'To use a range that covers each family of models, choose `lists: multi-model` under "triangulation".'
  read_the_range: The multi-model range covers each family of models in use. Plan with that range, and confirm it with another method if you can.
  confirm: Only one model is in use, so confirm its estimate with another method if you can.
  higher_terms: 'To try models with higher terms, choose `terms: all` under "methods: loglinear".'
  exclude: Exclude it.
  exclude_or_weigh: Exclude it, or lower the confidence in it.

# Why a setting has no effect. Each follows "because".
unused:
  method: the {method} does not take it
  not-weighed: it applies to no estimate that the {method} weighs by confidence
  no-estimate: no estimate by that method is in use
  all-have-ranges: every estimate in use has a range
  like-any-other: the {method} weighs an anchor like any other estimate
  one-area: the study’s one area is the country
  own-rules: every population has rules of its own
  all-surveyed: every area of that class was surveyed
  no-prevalence: the study has no HIV prevalence
  no-percentages: no area with a figure has percentages for it
  no-such-method: no estimate has that method
  no-model: no area takes its figure from the model
  no-lists: the study has no table of three captures or lists
  named-model: a named model has its own interval
  not-modelled: that area does not take its figure from the model
  no-survey-with-prior: no area has both a respondent-driven survey and a prior
  no-visibility: “visibility” is not true
  not-rough: “rough_degrees” is not true
  uncorrected: the uncorrected estimator does not use network sizes
  no-codes: it needs the respondents’ own codes and those of their contacts, and counts of matches are not enough

# Why a method gave no estimate. Each completes the finding "no-estimate".
causes:
  nobody-said-yes:
    why: nobody said yes, so the share is 0
    remedy: Check the question and its codes. The source may reach too few people to be of use.
  everybody-said-yes:
    why: everybody who answered said yes
    remedy: >-
      Check the codes, and whether no was left blank. Otherwise the survey reached only people who
      were counted.
  codes-differ:
    why: a common value in one part of the code occurs only among respondents, or only among contacts
    remedy: Spell each part alike in both tables, and name the parts in the same order.
  nobody-counted:
    why: nobody was counted
    remedy: Enter the count, or remove its row.
  no-answers:
    why: nobody answered the question there
    remedy: Fill in the answers, or remove the row.
  no-match:
    why: there is no match that counts as a recapture
    remedy: Check that respondents and contacts are coded alike. The survey may be too small.
  matches-by-chance:
    why: there are no more matches than shared codes could explain
    remedy: Add parts to the code, such as appearance, so that fewer people share one.
  no-codes:
    why: the respondents have no codes of their own
    remedy: Add each respondent’s own code to the survey.
  no-guess:
    why: the middle guess is 0
    remedy: If 0 stands for no answer, list it under "missing" in study.yml.
  too-few:
    why: too few respondents answered
    remedy: Rely on the other methods.
  no-variation:
    why: the answers hardly differ
    remedy: Check that the right columns are read.
  error-too-large:
    why: the network sizes vary less than their stated error alone would make them
    remedy: Give “degree_error” a smaller lower bound.
  no-fit:
    why: the model could not be fitted to these network sizes
    remedy: Check them for codes and slips.
  prior-below-sample:
    why: more people were met than the prior allows
    remedy: Give a prior whose range reaches well above the people met.
  prior-without-range:
    why: the prior has no range
    remedy: Give its lower and upper bounds.
  below-people-met:
    why: its whole range lies below the people met
    remedy: Check that its inputs cover the same people, area and period as the survey.
  above-denominator:
    why: it comes to more than the whole denominator
    remedy: Check its inputs, and the denominator.
  nobody-known:
    why: no respondent knows any member
    remedy: Check the column. The survey may be too small for so rare a population.
  no-network:
    why: the respondents’ network sizes are all 0 or missing
    remedy: Check the columns of the known groups, or those to add up.
  question-unanswered:
    why: nobody who was kept answered the question
    remedy: Check the column, and the screening.
  too-few-answers:
    why: too few clusters have answers for the bootstrap to set a range
    remedy: Check the column for blanks.
  above-total:
    why: it comes to more than the whole population
    remedy: Check the sizes and the corrections that went into it.
  nobody-aware:
    why: no contact of any member knows about them, so the transmission rate is 0
    remedy: Check the game’s columns, or give the rate in adjustments.csv.
  no-contacts:
    why: one of the two surveys has no contacts in the game’s groups
    remedy: Check the game’s columns, or give the factors in adjustments.csv.
  factor-from-zero:
    why: a correction factor’s range starts at 0, which leaves the size without an upper bound
    remedy: Give the factor a lower bound above 0.
  no-convergence:
    why: the model’s fit did not converge
    remedy: Look for wild counts, and for a population that hardly anyone knows.
  no-acceptance:
    why: nobody who was kept gave an acceptance score
    remedy: Check the column.
  acceptance-constant:
    why: everyone gave the same acceptance score
    remedy: Check the column, or use the unadjusted model.
  scale-not-reached:
    why: nobody’s acceptance is near the top of the scale, to which the model adjusts
    remedy: Check "scale" in study.yml against the form.
  popularity-as-percent:
    why: the popularity ratio is above 10
    remedy: Write 69% as 0.69, or keep its percent sign.
  no-recapture:
    why: nobody was in both captures
    remedy: The captures were too small for this population, or missed each other.
  empty-list:
    why: one of the lists has nobody on it
    remedy: Leave that list’s column blank for this area.
  list-overlaps-no-other:
    why: one of the lists has nobody in common with any other
    remedy: Check how people were matched. In the table of lists, you can leave that list’s column blank for this area.
  no-model-gives-a-size:
    why: the lists overlap too little for any model to give a size
    remedy: Check how the lists were matched.
  size-at-limit:
    why: the counts point to a size at or beyond the largest that the model allows
    remedy: Too few people were on several lists for this model. Check the matching, and the denominator.
  named-model-gives-no-size:
    why: the counts do not fix a size under the model that the study named
    remedy: Name a model with fewer terms, or remove the key "model".
  all-hidden:
    why: the hidden share is 100%, so the spots say nothing of the size
    remedy: Check the share. It is the part of the population that visits no spot.
  no-upper-bound:
    why: the hidden share’s range reaches 100%, which leaves the size without an upper bound
    remedy: Check that range.
  no-range:
    why: its lowest and highest figures are the same, so it has no range
    remedy: Enter the lowest and the highest as they were given.
  stratum-not-sampled:
    why: a stratum has no sampled division
    remedy: Merge it with another, or choose the extrapolation "pooled".
  too-few-panellists:
    why: a round has fewer than three answers
    remedy: Check the rounds’ numbers.
