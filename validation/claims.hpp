#pragma once

#include <string_view>

#include "quasibound/validate.hpp"
#include "spectra/tables/reading/case_table.hpp"

namespace quasibound {

/// The claims of a table, a page at a time. Throws InputError, with the line and column at fault.
class ClaimReader {
 public:
  ClaimReader(TableInput input, const std::string& model, const TableHints& hints, Notify notify);

  /// Empty after the last.
  std::vector<Claim> next_page();
  std::optional<std::uint64_t> known_rows() const { return table_.known_rows(); }
  /// A line for each header, which says what each column was read as.
  std::string readings() const { return joined(table_.readings(), "\n") + '\n'; }

 private:
  Claim claim_in(std::uint64_t row);
  const Job& constants_for(const Model& model);

  std::vector<TypedOption> typed_;
  std::map<const Model*, Job> constants_;
  CaseTable table_;
  std::uint64_t next_ = 0;
};

/// read_claims for the bytes of a file of this name.
ClaimTable claims_in(std::string_view bytes, const std::string& name, const std::string& model = "",
                     const TableHints& hints = {});

/// The options of a case that differ from their defaults: "kerr a=0.9 l=1 m=1 mu=0.3".
std::string case_text(const Case& mode);

}  // namespace quasibound
