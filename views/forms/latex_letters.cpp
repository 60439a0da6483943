#include "views/forms/latex_letters.hpp"

#include <fmt/core.h>
#include <bit>
#include <map>

#include "support/unicode.hpp"
#include "support/words.hpp"

namespace pagelab {

namespace {

/// `letters` is a vowel and then its marks: ^ ' ` ~ as they look, u for a breve, a dot below, ? for
/// a hook above, and + for a horn.
std::string stacked(std::string_view letters, bool capital) {
  static const std::map<char, std::string> marks{{'^', "\\^"},        {'\'', "\\'"}, {'`', "\\`"},
                                                 {'~', "\\~"},        {'u', "\\u"},  {'.', "\\d"},
                                                 {'?', "\\hookabove"}};
  std::string drawn(1, capital ? static_cast<char>(letters[0] - 'a' + 'A') : letters[0]);
  if (letters == "i?" && !capital) drawn = "\\i";
  for (const char mark : letters.substr(1)) {
    if (mark != '+') drawn = fmt::format("{}{{{}}}", marks.at(mark), drawn);
  }
  return letters.find('+') == std::string_view::npos ? drawn : "\\horn{" + drawn + "}";
}

/// The T1 encoding has the Latin letters of Europe, but not those of Vietnamese.
std::string drawing_of(char32_t code) {
  static const Words vietnamese = split(
      "a. a? a^' a^` a^? a^~ a^. au' au` au? au~ au. e. e? e~ e^' e^` e^? e^~ e^. i? i. o. o? "
      "o^' o^` o^? o^~ o^. o+' o+` o+? o+~ o+. u. u? u+' u+` u+? u+~ u+. y` y. y? y~",
      " ");
  if (code >= 0x1EA0 && code <= 0x1EF9)
    return stacked(vietnamese[(code - 0x1EA0) / 2], code % 2 == 0);
  if (code == 0x1A0 || code == 0x1A1) return stacked("o+", code == 0x1A0);
  if (code == 0x1AF || code == 0x1B0) return stacked("u+", code == 0x1AF);
  return fmt::format("{{[U+{:04X}]}}", static_cast<std::uint32_t>(code));
}

}  // namespace

std::string preamble_for(const std::string& text) {
  std::map<char32_t, std::string> letters;
  for (std::string_view rest = text; !rest.empty();) {
    const auto [code, bytes] = take_character(rest);
    if (bytes.size() > 1) letters[code] = bytes;
  }
  if (letters.empty()) return "";

  std::string preamble = R"(\usepackage{iftex}
\ifPDFTeX
\usepackage[T1]{fontenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\newcommand\hookabove[1]{{\sbox0{#1}\ooalign{\copy0\cr\hidewidth\raise\dimexpr\ht0+.75ex\relax\hbox{,}\hidewidth}}}
\newcommand\horn[1]{#1\kern-.15em\raise-.3ex\hbox{'}\kern-.1em}
\newcommand\ifmissing[3]{\ifcsname u8:\detokenize{#1}\endcsname\else\DeclareUnicodeCharacter{#2}{#3}\fi}
)";
  for (const auto& [code, letter] : letters) {
    preamble += fmt::format("\\ifmissing{{{}}}{{{:04X}}}{{{}}}\n", letter,
                            static_cast<std::uint32_t>(code), drawing_of(code));
  }
  return preamble + "\\else\n\\usepackage{fontspec}\n\\fi\n";
}

}  // namespace pagelab
