#include "spectra/scan/find_rows.hpp"

#include "methods/estimate.hpp"

namespace quasibound {

ModeList annotated_modes(const Job& job, const Rectangle& rectangle) {
  ModeList list = find(job.mode, rectangle, job.settings);
  for (FoundMode& mode : list.modes) {
    std::string note = list.note;
    append_note(note, mode.result.note);
    mode.result.note = note;
  }
  return list;
}

Rows found_rows(const Scan& scan, std::uint64_t row) {
  Grid::Cursor cursor(scan.grid);
  ModeList list;
  bool sound = false;
  try {
    cursor.seek(row);
    if (cursor.is_unchecked() && row % scan.grid.rows_per_case() == 0) cursor.check_late_row();
    sound = true;
    list = annotated_modes(cursor.job(), scan.rectangle.value());
  } catch (const std::exception& error) {
    // In a scan of many cases, no one of them stops the others.
    if (scan.grid.known_size() == 1 || (cursor.is_unchecked() && !sound)) throw;
    list.note = error.what();
  }
  if (!list.complete) list.modes = {{.result = {.note = list.note}}};
  Rows rows{{row, row + 1}};
  for (const FoundMode& mode : list.modes) {
    Job job = cursor.job();
    job.mode.parameters.erase("n");
    if (mode.overtone) {
      job.mode.parameters["n"] = *mode.overtone;
      job.mode.choices["spectrum"] = mode.ringdown ? "ringdown" : "trapped";
    }
    if (mode.result.status == Status::failed) rows.failed = 1;
    scan.format.append_job(job, rows.text);
    scan.format.append_result(job, mode.result, false, rows.text);
  }
  return rows;
}

}  // namespace quasibound
