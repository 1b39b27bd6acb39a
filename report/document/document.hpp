#pragma once

// A document is a list of blocks, written out as Markdown and as one self-contained HTML page.
// Its text is Markdown, with $inline$ and $$displayed$$ TeX. Raw HTML is never passed through.

#include <filesystem>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "report/figure/figure.hpp"

namespace quasibound::report {

/// Markdown that shows the text as it stands, on one line. All text from a user goes through it.
std::string escaped(std::string_view text);

struct Heading {
  std::string text;
  int level = 2;  ///< the title has level 1
};

struct Prose {
  std::string text;
};

/// C++, shown as it stands.
struct Listing {
  std::string code;
};

/// A column is aligned to the right if all its cells start like numbers.
struct Table {
  std::vector<std::string> header;
  std::vector<std::vector<std::string>> rows{};
};

/// A figure, which is also saved as NAME.svg, NAME.png and NAME.pdf.
struct Illustration {
  std::string name;
  Figure figure;
  std::string caption;
};

/// A file saved beside the document, which shows a link to it.
struct Attachment {
  std::string name;
  std::string contents;
  std::string description = "The data";
};

using Block = std::variant<Heading, Prose, Listing, Table, Illustration, Attachment>;

struct Document {
  std::string title;
  std::vector<Block> blocks{};
};

/// Writes report.md, report.html, the attachments and the figures into the folder, which it creates
/// if need be. If gnuplot is missing or fails, all else is written before GnuplotError is thrown.
void write_document(const Document& document, const std::filesystem::path& folder);

}  // namespace quasibound::report
