#include "report/document/html.hpp"

#include <stdexcept>

#include <fmt/core.h>
#include <md4c-html.h>
#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>

#include "report/document/markdown.hpp"
#include "report/embedded.hpp"

namespace quasibound::report {
namespace {

std::string base64(std::string_view bytes) {
  namespace iterators = boost::archive::iterators;
  using Encoder = iterators::base64_from_binary<iterators::transform_width<const char*, 6, 8>>;
  std::string text(Encoder(bytes.data()), Encoder(bytes.data() + bytes.size()));
  return text.append((3 - bytes.size() % 3) % 3, '=');
}

std::string markdown_to_html(const std::string& markdown) {
  std::string html;
  const auto append = [](const MD_CHAR* text, MD_SIZE size, void* target) {
    static_cast<std::string*>(target)->append(text, size);
  };
  if (md_html(markdown.data(), markdown.size(), append, &html,
              MD_FLAG_TABLES | MD_FLAG_LATEXMATHSPANS | MD_FLAG_NOHTML, 0) != 0) {
    throw std::runtime_error("md4c could not convert the report");
  }
  return html;
}

/// KaTeX's style sheet, with the fonts that were embedded inside it and the others left out.
std::string katex_style() {
  std::string style(page_files().at("katex/katex.min.css"));
  constexpr std::string_view rule = "@font-face";
  constexpr std::string_view url = "url(";
  for (std::size_t start = style.find(rule); start != std::string::npos;) {
    const std::size_t end = style.find('}', start);
    const std::size_t name = style.find(url, start) + url.size();
    const auto font =
        page_files().find("katex/" + style.substr(name, style.find(')', name) - name));
    if (font == page_files().end()) {
      style.erase(start, end + 1 - start);
    } else {
      const std::size_t sources_end = std::min(style.find(';', name), end);
      style.replace(name, sources_end - name,
                    "data:font/woff2;base64," + base64(font->second) + ")");
      ++start;
    }
    start = style.find(rule, start);
  }
  return style;
}

std::string block_html(const Block& block, const std::map<std::string, std::string>& pictures) {
  if (const auto* figure = std::get_if<Illustration>(&block)) {
    const auto svg = pictures.find(figure->name);
    const std::string image =
        svg == pictures.end()
            ? "<p>This figure could not be drawn: gnuplot is missing or failed.</p>"
            : fmt::format(R"(<img alt="{}" src="data:image/svg+xml;base64,{}">)",
                          anchor_of(figure->name), base64(svg->second));
    return fmt::format("<figure>{}<figcaption>{}</figcaption></figure>\n", image,
                       markdown_to_html(figure->caption));
  }
  std::string html = markdown_to_html(to_markdown(block));
  if (const auto* heading = std::get_if<Heading>(&block)) {
    return html.insert(html.find('>'), fmt::format(R"( id="{}")", anchor_of(heading->text)));
  }
  return html;
}

/// The title without its tags.
std::string title_text(const std::string& title) {
  std::string text = markdown_to_html(title);
  for (std::size_t tag = text.find('<'); tag != std::string::npos; tag = text.find('<')) {
    text.erase(tag, text.find('>', tag) + 1 - tag);
  }
  return text;
}

}  // namespace

std::string to_html(const Document& document, const std::map<std::string, std::string>& pictures) {
  std::string body = block_html(Heading{document.title, 1}, pictures);
  for (const Block& block : document.blocks) body += block_html(block, pictures);
  const Files& files = page_files();
  const bool has_math = body.find("<x-equation") != std::string::npos;
  return fmt::format(fmt::runtime(files.at("report/document/page.html")),
                     fmt::arg("title", title_text(document.title)),
                     fmt::arg("style", files.at("report/document/page.css")),
                     fmt::arg("body", body), fmt::arg("katex_style", has_math ? katex_style() : ""),
                     fmt::arg("katex", has_math ? files.at("katex/katex.min.js") : ""),
                     fmt::arg("script", files.at("report/document/page.js")));
}

}  // namespace quasibound::report
