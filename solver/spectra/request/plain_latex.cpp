#include "spectra/request/plain_latex.hpp"

#include <algorithm>
#include <cctype>
#include <map>

#include "spectra/request/names.hpp"

namespace quasibound {
namespace {

struct LatexCommand {
  std::string_view prints;
  int dropped_arguments = 0;
};

/// Any other command prints its name, as \omega and \Re do.
const std::map<std::string_view, LatexCommand>& latex_commands() {
  static const auto all = [] {
    std::map<std::string_view, LatexCommand> known{{"times", {"*"}},
                                                   {"cdot", {"*"}},
                                                   {"pm", {"±"}},
                                                   {"ast", {"*"}},
                                                   {"dots", {"..."}},
                                                   {"ldots", {"..."}},
                                                   {"cdots", {"..."}},
                                                   {"imath", {"i"}},
                                                   {"textbackslash", {"\\"}},
                                                   {"textasciicircum", {"^"}},
                                                   {"textasciitilde", {"~"}},
                                                   {"textless", {"<"}},
                                                   {"textgreater", {">"}},
                                                   {"textbar", {"|"}},
                                                   {"quad", {" "}},
                                                   {"qquad", {" "}},
                                                   {"rule", {"", 2}},
                                                   {"multicolumn", {"", 2}},
                                                   {"multirow", {"", 2}},
                                                   {"setlength", {"", 2}},
                                                   {"renewcommand", {"", 2}},
                                                   {"newcommand", {"", 2}}};
    for (const std::string_view name : {"",
                                        ",",
                                        ";",
                                        ":",
                                        "!",
                                        "(",
                                        ")",
                                        "mathrm",
                                        "mathbf",
                                        "mathit",
                                        "mathfrak",
                                        "mathcal",
                                        "boldsymbol",
                                        "bm",
                                        "text",
                                        "textrm",
                                        "textbf",
                                        "textit",
                                        "texttt",
                                        "emph",
                                        "mbox",
                                        "rm",
                                        "bf",
                                        "it",
                                        "operatorname",
                                        "left",
                                        "right",
                                        "num",
                                        "ensuremath",
                                        "hline",
                                        "toprule",
                                        "midrule",
                                        "bottomrule",
                                        "colrule",
                                        "botrule",
                                        "tableline",
                                        "addlinespace",
                                        "centering",
                                        "small",
                                        "footnotesize",
                                        "endhead",
                                        "endfirsthead",
                                        "endfoot",
                                        "endlastfoot",
                                        "caption"})
      known[name] = {};
    for (const std::string_view name :
         {"begin", "end", "cline", "cmidrule", "phantom", "hphantom", "label", "noalign", "hspace",
          "vspace", "cite", "documentclass", "usepackage"})
      known[name] = {"", 1};
    return known;
  }();
  return all;
}

void print_command(std::string_view& text, std::string& plain) {
  std::size_t length = 0;
  while (length < text.size() && std::isalpha(static_cast<unsigned char>(text[length])) != 0)
    ++length;
  const std::string_view name = text.substr(0, std::max<std::size_t>(length, 1));
  text.remove_prefix(name.size());
  if (name == "frac" || name == "tfrac") {
    plain.append(take_group(text)).append("/");
    return;
  }
  const auto found = latex_commands().find(name);
  if (found == latex_commands().end()) {
    plain += name;
    return;
  }
  plain += found->second.prints;
  if (name == "cmidrule") take_group(text, '(', ')');
  if (name.ends_with("rule") || name == "addlinespace") take_group(text, '[', ']');
  for (int k = 0; k < found->second.dropped_arguments; ++k) {
    take_group(text, '[', ']');
    if (text.starts_with('*')) text.remove_prefix(1);
    take_group(text);
  }
  while (name == "begin" && (!take_group(text, '[', ']').empty() || !take_group(text).empty()))
    continue;
}

}  // namespace

std::string_view take_group(std::string_view& text, char open, char close) {
  if (!text.starts_with(open)) return {};
  std::size_t end = 1;
  for (int depth = 1; end < text.size(); ++end) {
    depth += static_cast<int>(text[end] == open) - static_cast<int>(text[end] == close);
    if (depth == 0) break;
  }
  const std::string_view group = text.substr(1, end - 1);
  text.remove_prefix(std::min(end + 1, text.size()));
  return group;
}

std::string without_latex(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const char sign = text.front();
    text.remove_prefix(1);
    if (sign == '\\') {
      print_command(text, plain);
    } else if (sign != '$' && sign != '{' && sign != '}') {
      plain += sign == '~' || sign == '\t' ? ' ' : sign;
    }
  }
  return std::string(trimmed(plain));
}

}  // namespace quasibound
