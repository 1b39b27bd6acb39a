#include "spectra/tables/reading/text_source.hpp"

#include <algorithm>
#include <utility>

#include <fmt/core.h>

#include "spectra/request/limits.hpp"
#include "spectra/request/names.hpp"
#include "spectra/tables/escape.hpp"
#include "spectra/tables/files.hpp"

namespace quasibound {
namespace {

void append_utf8(unsigned code, std::string& text) {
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

/// Bytes that are not UTF-8 are read as Windows-1252, as far as names and numbers need it.
std::string from_code_page(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const std::size_t length = utf8_length(bytes);
    const auto byte = static_cast<unsigned char>(bytes.front());
    if (length == 0) append_utf8(byte == 0x96 ? '-' : byte, text);
    text += bytes.substr(0, length);
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text;
}

}  // namespace

TableInput TableInput::file(const std::filesystem::path& path) {
  const auto open = [path]() -> Bytes {
    return [file = std::make_shared<InputFile>(path)] { return file->read(); };
  };
  return {plain_text(path.native()), open, path != "-" && !is_stream(path)};
}

TableInput TableInput::text(std::string bytes, std::string_view name) {
  const auto open = [all = std::make_shared<const std::string>(std::move(bytes))]() -> Bytes {
    return [all, at = std::size_t{0}]() mutable {
      std::string piece = all->substr(at, InputFile::piece_bytes);
      at += piece.size();
      return piece;
    };
  };
  return {plain_text(name), open};
}

InputError TableInput::fault(std::size_t line, std::string_view reason,
                             std::string_view place) const {
  return InputError(fmt::format("{}, line {}{}: {}", name, line, place, reason));
}

TextSource::TextSource(TableInput input) : input_(std::move(input)), bytes_(input_.open()) {
  choose_encoding();
  if (start().starts_with("\uFEFF")) at_ = std::string_view("\uFEFF").size();
}

void TextSource::choose_encoding() {
  constexpr std::size_t longest_signature = 4;
  for (std::string piece; undecoded_.size() < longest_signature && !(piece = bytes_()).empty();)
    undecoded_ += piece;
  const std::string_view first = undecoded_;
  if (first.starts_with("PK\x03\x04") || first.starts_with("\xD0\xCF\x11\xE0") ||
      first.starts_with("\x1F\x8B")) {
    throw InputError(input_.name + ": it is a workbook or an archive; save the table as CSV");
  }
  const bool marked = first.starts_with("\xFF\xFE") || first.starts_with("\xFE\xFF");
  if (marked || (first.size() > 1 && (first[0] == 0) != (first[1] == 0)))
    encoding_ = first[0] == 0 || first[0] == '\xFE' ? Encoding::utf16_big : Encoding::utf16_little;
}

bool TextSource::refill() {
  text_.erase(0, std::exchange(at_, 0));
  const std::size_t known = text_.size();
  for (bool ended = false; text_.size() == known && !ended;) {
    const std::string piece = bytes_();
    ended = piece.empty();
    undecoded_ += piece;
    if (encoding_ == Encoding::bytes) text_ += std::exchange(undecoded_, "");
    const std::size_t high = encoding_ == Encoding::utf16_big ? 0 : 1;
    const auto byte = [&](std::size_t k) { return static_cast<unsigned char>(undecoded_[k]); };
    for (std::size_t k = 0; k + 1 < undecoded_.size(); k += 2)
      append_utf8(byte(k + high) << 8U | byte(k + 1 - high), text_);
    undecoded_.erase(0, undecoded_.size() / 2 * 2);
    if (ended && !undecoded_.empty())
      throw InputError(input_.name + ": it looks like UTF-16, and ends inside a character");
  }
  if (text_.find('\0', known) != std::string::npos)
    throw InputError(input_.name + ": it holds zero bytes, so it is no text in UTF-8 or UTF-16");
  return text_.size() > known;
}

std::string_view TextSource::start() {
  constexpr std::size_t enough = 16384;
  while (text_.size() - at_ < enough && refill()) continue;
  return std::string_view(text_).substr(at_, enough);
}

bool TextSource::next_line(std::string& line) {
  line.clear();
  if (peek() == '\0') return false;
  while (peek() != '\0' && peek() != '\n' && peek() != '\r') {
    const auto from = text_.begin() + static_cast<std::ptrdiff_t>(at_);
    const auto to = std::find_if(from, text_.end(), [](char c) { return c == '\n' || c == '\r'; });
    line.append(from, to);
    at_ += to - from;
    if (line.size() > limits::line_bytes)
      throw input_.fault(line_, fmt::format("the limit is {} MiB", limits::line_bytes >> 20));
  }
  for (const char end : {'\r', '\n'}) at_ += peek() == end ? 1 : 0;
  ++line_;
  plain_signs(line);
  return true;
}

void plain_signs(std::string& text) {
  using namespace std::string_view_literals;
  if (std::ranges::none_of(text, [](unsigned char c) { return c >= 0x80 || c == 0x1A; })) return;
  text = from_code_page(text);
  for (const auto& [from, to] : {std::pair{"\x1A"sv, ""sv},
                                 {"\uFEFF", ""},
                                 {"\u200B", ""},
                                 {"\u2212", "-"},
                                 {"\u2013", "-"},
                                 {"\u2014", "-"},
                                 {"\u2011", "-"},
                                 {"\u00A0", " "},
                                 {"\u2009", " "},
                                 {"\u202F", " "},
                                 {"\u00D7", "*"},
                                 {"\u00B7", "*"},
                                 {"\u22C5", "*"},
                                 {"\u2148", "i"},
                                 {"\u2502", "|"}}) {
    replace_all(text, from, to);
  }
}

}  // namespace quasibound
