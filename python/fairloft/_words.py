"""Where Python's words differ from the program's."""
import re

OPTION_OF = {"form": "as", "guides": "guide", "pins": "pin", "tangents": "tangent", "curvatures": "curvature"}
_KEYWORD_OF = {option: keyword for keyword, option in OPTION_OF.items()}


def in_python_words(message: str) -> str:
    message = re.sub(r"(<\w+>, )line(s?) ", r"\1point\2 ", message.removesuffix("; see fairloft --help"))
    return re.sub(r"(?<![\w-])--([a-z-]+)", lambda flag: _KEYWORD_OF.get(flag[1], flag[1].replace("-", "_")),
                  message)
