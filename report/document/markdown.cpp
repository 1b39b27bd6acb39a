#include "report/document/markdown.hpp"

#include <algorithm>
#include <cctype>

#include <fmt/core.h>

#include "spectra/tables/escape.hpp"

namespace quasibound::report {
namespace {

/// A bare bar would end the cell.
std::string cell_markdown(const std::string& cell) {
  std::string text;
  bool in_math = false;
  for (std::size_t k = 0; k < cell.size(); ++k) {
    if (cell[k] == '\\') {
      text += cell.substr(k++, 2);
    } else if (cell[k] == '|') {
      text += in_math ? "\\vert " : "\\|";
    } else {
      in_math = in_math != (cell[k] == '$');
      text += cell[k];
    }
  }
  return text;
}

std::string row_markdown(const std::vector<std::string>& cells) {
  std::string row = "|";
  for (const std::string& cell : cells) row += " " + cell_markdown(cell) + " |";
  return row + "\n";
}

bool starts_like_number(const std::string& cell) {
  const std::size_t first = cell.find_first_not_of("+-*\\");
  return first == std::string::npos || std::isdigit(static_cast<unsigned char>(cell[first])) != 0;
}

struct BlockToMarkdown {
  std::string operator()(const Heading& heading) const {
    return fmt::format("{} {}\n", std::string(heading.level, '#'), heading.text);
  }
  std::string operator()(const Prose& prose) const { return prose.text + "\n"; }
  std::string operator()(const Listing& listing) const {
    return fmt::format("```cpp\n{}\n```\n", listing.code);
  }
  std::string operator()(const Table& table) const {
    std::vector<std::string> rule;
    for (std::size_t column = 0; column < table.header.size(); ++column) {
      const bool numbers = std::ranges::all_of(table.rows, [&](const auto& row) {
        return column >= row.size() || starts_like_number(row[column]);
      });
      rule.emplace_back(numbers ? "---:" : ":---");
    }
    std::string text = row_markdown(table.header) + row_markdown(rule);
    for (const auto& row : table.rows) text += row_markdown(row);
    return text;
  }
  std::string operator()(const Illustration& figure) const {
    return fmt::format("![{0}]({0}.svg)\n\n{1}\n", figure.name, figure.caption);
  }
  std::string operator()(const Attachment& file) const {
    return fmt::format("{1}: [`{0}`]({0}).\n", file.name, file.description);
  }
};

}  // namespace

std::string escaped(std::string_view text) {
  std::string markdown;
  for (const char letter : plain_text(text)) {
    const auto code = static_cast<unsigned char>(letter);
    if (std::ispunct(code) != 0 && std::string_view(",;/=%'\"").find(letter) == std::string::npos) {
      markdown += '\\';
    }
    markdown += letter;
  }
  return markdown;
}

std::string to_markdown(const Block& block) { return std::visit(BlockToMarkdown{}, block); }

std::string to_markdown(const Document& document) {
  std::string text = to_markdown(Heading{document.title, 1});
  for (const Block& block : document.blocks) text += "\n" + to_markdown(block);
  return text;
}

std::string anchor_of(const std::string& heading) {
  constexpr unsigned char last_of_ascii = 0x7f;
  std::string anchor;
  for (const unsigned char letter : heading) {
    if (letter == ' ' || letter == '-') {
      anchor += '-';
    } else if (letter > last_of_ascii || std::isalnum(letter) != 0) {
      anchor += static_cast<char>(std::tolower(letter));
    }
  }
  return anchor;
}

}  // namespace quasibound::report
