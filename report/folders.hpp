#pragma once

#include <filesystem>

namespace quasibound::report {

/// Creates the folder and its parents. Throws WriteError if that cannot be done.
void make_folder(const std::filesystem::path& folder);

/// A new private folder, which is removed with all that it holds.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace quasibound::report
