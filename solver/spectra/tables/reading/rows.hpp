#pragma once

// What every format of table yields: rows of cells, each under a header.

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "spectra/request/names.hpp"
#include "spectra/tables/reading/column_names.hpp"

namespace quasibound {

/// A title or a comment.
struct Remark {
  std::size_t line = 0;
  std::string text{};
};

struct TableHeader {
  std::size_t line = 0;
  std::vector<ColumnName> columns{};
  /// The user has given these names in place of the file's.
  bool given = false;
};

struct TableRow {
  std::size_t line = 0;
  std::shared_ptr<const TableHeader> header{};
  /// One for each column.
  Words cells{};
  /// Those since the row before.
  std::vector<Remark> remarks{};
};

/// Gives the next row, and none at the end. Throws InputError for a line that it cannot place.
using RowReader = std::function<std::optional<TableRow>()>;

/// Takes a message about something that was passed over.
using Notify = std::function<void(const std::string&)>;

inline TableHeader header_of(const Words& names, std::size_t line, bool given = false) {
  TableHeader header{line, {}, given};
  for (const std::string& name : names) header.columns.push_back(column_name(name));
  return header;
}

}  // namespace quasibound
