// run_chapter NAME [FOLDER]: runs one chapter, prints it, and fails if one of its claims does.
// With a folder, it writes a report of that chapter there.

#include <exception>
#include <iostream>
#include <string>
#include <vector>

#include "report/document/markdown.hpp"
#include "reproduce/literate/report.hpp"

int main(int argc, char** argv) try {
  using namespace quasibound::report;
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  const WovenChapter chapter = weave(find_chapter(arguments.empty() ? "" : arguments[0]));
  for (const Block& block : chapter.blocks) {
    if (!std::holds_alternative<Listing>(block)) std::cout << to_markdown(block) << '\n';
  }
  if (arguments.size() > 1) write_document(report_of({chapter}), arguments[1]);
  return chapter.failures().empty() ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
