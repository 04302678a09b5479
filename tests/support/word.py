from openxml_audit import OpenXmlValidator


def schema_faults(file):
    """Where a Word file breaks the Open XML schemas, or the rules between its parts."""
    errors = OpenXmlValidator().validate(file).errors
    return [f"{error.part_uri} {error.path}: {error.description}" for error in errors]
