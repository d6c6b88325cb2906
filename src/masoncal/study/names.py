"""Names that some desks cannot store, and files that they leave behind."""

import re

RESERVED_RULE = "rename it; Windows reserves CON, PRN, AUX, NUL, COM0 to COM9 and LPT0 to LPT9, also before a dot"
_RESERVED = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\..*)?", re.IGNORECASE)
_LITTER_STARTS = (".", "__MACOSX", "~$")
_LITTER = {"desktop.ini", "thumbs.db", "ehthumbs.db", "icon\r", "$recycle.bin", "system volume information"}
_LITTER |= {"lost+found", "@eadir", "__pycache__"}


def is_reserved(name: str) -> bool:
    return bool(_RESERVED.fullmatch(name))


def is_litter(name: str) -> bool:
    """Whether an operating system or an editor made the file or folder for itself."""
    lower = name.lower()
    return name.startswith(_LITTER_STARTS) or lower in _LITTER or (name.startswith("~") and lower.endswith(".tmp"))
