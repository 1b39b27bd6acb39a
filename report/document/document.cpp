#include "report/document/document.hpp"

#include <exception>
#include <map>
#include <mutex>

#include "report/document/html.hpp"
#include "report/document/markdown.hpp"
#include "report/figure/gnuplot.hpp"
#include "report/folders.hpp"
#include "spectra/solve/parallel.hpp"
#include "spectra/tables/files.hpp"

namespace quasibound::report {

void write_document(const Document& document, const std::filesystem::path& folder) {
  make_folder(folder);
  for (const Block& block : document.blocks) {
    if (const auto* file = std::get_if<Attachment>(&block)) {
      write_file(folder / file->name, file->contents);
    }
  }
  write_file(folder / "report.md", to_markdown(document));

  std::map<std::string, std::string> pictures;
  std::exception_ptr gnuplot_error;
  std::mutex guard;
  parallel_each(document.blocks.size(), [&](std::size_t k) {
    const auto* figure = std::get_if<Illustration>(&document.blocks[k]);
    if (!figure) return;
    try {
      const std::string svg = draw(figure->figure, Picture::svg);
      write_file(folder / (figure->name + ".svg"), svg);
      {
        const std::scoped_lock lock(guard);
        pictures[figure->name] = svg;
      }
      write_file(folder / (figure->name + ".png"), draw(figure->figure, Picture::png));
      write_file(folder / (figure->name + ".pdf"), draw(figure->figure, Picture::pdf));
    } catch (const GnuplotError&) {
      const std::scoped_lock lock(guard);
      gnuplot_error = std::current_exception();
    }
  });
  write_file(folder / "report.html", to_html(document, pictures));
  if (gnuplot_error) std::rethrow_exception(gnuplot_error);
}

}  // namespace quasibound::report
