#include "spectra/tables/text_decoding.hpp"

#include <algorithm>

#include "quasibound/error.hpp"

namespace quasibound {
namespace {

using namespace std::string_view_literals;

std::string from_utf16(std::string_view bytes, bool big_endian) {
  if (bytes.size() % 2 == 1) throw InputError("it looks like UTF-16, and ends inside a character");
  std::string text;
  for (std::size_t k = 0; k < bytes.size(); k += 2) {
    const auto byte = [&](bool high) {
      return static_cast<unsigned char>(bytes[k + (high == big_endian ? 0 : 1)]);
    };
    const unsigned code = byte(true) << 8U | byte(false);
    const auto append = [&](unsigned lead, unsigned shift) {
      text += static_cast<char>(lead | (code >> shift & 0x3FU));
    };
    if (code < 0x80) {
      text += static_cast<char>(code);
    } else if (code >= 0xD800 && code < 0xE000) {
      text += '?';  // half of a character that no name or number holds
    } else {
      if (code >= 0x800) append(0xE0, 12);
      append(code >= 0x800 ? 0x80 : 0xC0, 6);
      append(0x80, 0);
    }
  }
  return text;
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  if (text.find(from) == std::string::npos) return;
  std::string result;
  std::size_t start = 0;
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, start)) {
    result.append(text, start, at - start).append(to);
    start = at + from.size();
  }
  text = result.append(text, start);
}

/// Removes the digits at the start of the text, and returns them.
std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

bool take(std::string_view& text, std::string_view start) {
  if (!text.starts_with(start)) return false;
  text.remove_prefix(start.size());
  return true;
}

std::string take_signed(std::string_view& text) {
  const bool minus = take(text, "-");
  if (!minus) take(text, "+");
  return (minus ? "-" : "") + std::string(take_digits(text));
}

}  // namespace

std::string decoded_text(std::string_view bytes) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError("it is a workbook or an archive; save the table as CSV");
  }
  const bool marked = bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
  const bool wide = marked || (bytes.size() > 1 && (bytes[0] == 0) != (bytes[1] == 0));
  std::string text =
      wide ? from_utf16(bytes, bytes[0] == 0 || bytes[0] == '\xFE') : std::string(bytes);
  if (text.find('\0') != std::string::npos) {
    throw InputError("it holds zero bytes, so it is no text in UTF-8 or UTF-16");
  }
  for (const auto& [from, to] : {std::pair{"\r\n"sv, "\n"sv},
                                 {"\r", "\n"},
                                 {"\x1A", ""},
                                 {"\uFEFF", ""},
                                 {"\u200B", ""},
                                 {"\u2212", "-"},
                                 {"\u2013", "-"},
                                 {"\u00A0", " "},
                                 {"\u202F", " "},
                                 {"\u00D7", "*"}}) {
    replace_all(text, from, to);
  }
  return text;
}

std::optional<std::string> plain_number(std::string_view text) {
  std::string number = take_signed(text);
  if (take(text, ".") || take(text, ",")) number.append(".").append(take_digits(text));
  if (number.find_first_not_of("-.") == std::string::npos) return std::nullopt;
  if (take(text, "`"))
    text.remove_prefix(std::min(text.find_first_not_of("`.0123456789"), text.size()));
  if (text.empty()) return number;
  for (const std::string_view mark : {"e", "E", "d", "D", "q", "Q", "*^", "*10^"}) {
    if (!take(text, mark)) continue;
    const std::string power = take_signed(text);
    if (!text.empty() || power.empty() || power == "-") break;
    return number.append("e").append(power);
  }
  return std::nullopt;
}

}  // namespace quasibound
