#include "reproduce/literate/weave.hpp"

#include <algorithm>
#include <limits>
#include <sstream>

#include <fmt/core.h>

#include "reproduce/literate/source.hpp"
#include "spectra/request/names.hpp"

namespace quasibound::report {
namespace {

class Weaver {
 public:
  explicit Weaver(const Chapter& chapter) : chapter_(chapter), next_(chapter.outputs().begin()) {
    woven_.cells = chapter.cells();
  }

  void passage(const Passage& passage) {
    outputs_before(passage.first_line);
    if (passage.is_prose) {
      prose(with_values(passage.text));
    } else {
      add(Listing{passage.text});
    }
  }

  void fault(const std::string& claim) { faults_.push_back(claim); }

  WovenChapter finished(const std::string& name) {
    outputs_before(std::numeric_limits<unsigned>::max());
    if (woven_.checks.empty()) fault("The chapter checks something.");
    if (woven_.title.empty()) {
      fault("The chapter has a title.");
      woven_.title = escaped(name);
    }
    for (const std::string& claim : faults_) add(Check{claim, false});
    return std::move(woven_);
  }

 private:
  void add(const Block& block) {
    woven_.blocks.push_back(block);
    in_list_of_checks_ = false;
  }

  void add(const Check& check) {
    const std::string item =
        fmt::format("- {} {}", check.holds ? "✓ **Holds.**" : "✗ **FAILS.**", check.claim);
    if (in_list_of_checks_) {
      std::get<Prose>(woven_.blocks.back()).text += "\n" + item;
    } else {
      add(Prose{item});
    }
    in_list_of_checks_ = true;
    woven_.checks.push_back(check);
  }

  void outputs_before(unsigned line) {
    for (; next_ != chapter_.outputs().end() && next_->line < line; ++next_) {
      std::visit([this](const auto& content) { this->add(content); }, next_->content);
    }
  }

  /// Takes the title out, and moves the other headings one level down.
  void prose(const std::string& text) {
    std::istringstream lines(text);
    std::string kept;
    for (std::string line; std::getline(lines, line);) {
      if (woven_.title.empty() && line.starts_with("# ")) {
        woven_.title = line.substr(2);
      } else if (!line.empty() || !kept.empty()) {
        kept += (kept.empty() ? "" : "\n") + (line.starts_with('#') ? "#" + line : line);
      }
    }
    if (!kept.empty()) add(Prose{kept});
  }

  std::string with_values(std::string text) {
    constexpr const char* name_letters = "abcdefghijklmnopqrstuvwxyz0123456789_";
    for (auto at = text.find('@'); at != std::string::npos; at = text.find('@', at + 1)) {
      const auto end = text.find_first_not_of(name_letters, at + 1);
      if (end == std::string::npos || end == at + 1 || text[end] != '@') continue;
      const std::string name = text.substr(at + 1, end - at - 1);
      const auto value = chapter_.values().find(name);
      if (value == chapter_.values().end()) {
        fault(fmt::format("The prose's `{}` has a value.", name));
        at = end;
      } else {
        text.replace(at, end + 1 - at, value->second);
        at += value->second.size() - 1;
      }
    }
    return text;
  }

  const Chapter& chapter_;
  std::vector<Chapter::Output>::const_iterator next_;
  WovenChapter woven_;
  std::vector<std::string> faults_;
  bool in_list_of_checks_ = false;
};

}  // namespace

std::vector<std::string> WovenChapter::failures() const {
  std::vector<std::string> claims;
  for (const Check& check : checks) {
    if (!check.holds) claims.push_back(check.claim);
  }
  return claims;
}

WovenChapter weave(const ChapterEntry& entry, const Files& files, const Solver& solver) {
  Chapter chapter(files, solver);
  std::string stopped;
  try {
    entry.run(chapter);
  } catch (const std::exception& error) {
    stopped = fmt::format("The chapter runs to its end. It stopped: {}", escaped(error.what()));
  }
  Weaver weaver(chapter);
  if (!stopped.empty()) weaver.fault(stopped);
  for (const Passage& passage :
       passages_of(files.at("reproduce/chapters/" + entry.name + ".cpp"))) {
    weaver.passage(passage);
  }
  return weaver.finished(entry.name);
}

const ChapterEntry& find_chapter(std::string_view name) {
  return contents()[index_of_word(name, names_of(contents()), "chapter")];
}

}  // namespace quasibound::report
