// The compiled half of the Python package. quasibound/_core.pyi describes it.

#include <atomic>
#include <future>
#include <thread>

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "quasibound/scatter.hpp"
#include "quasibound/validate.hpp"
#include "spectra/request/job.hpp"
#include "spectra/request/rectangle.hpp"
#include "spectra/request/request.hpp"
#include "spectra/request/scattering.hpp"
#include "spectra/request/units.hpp"
#include "spectra/request/values.hpp"
#include "spectra/scan/find_rows.hpp"
#include "spectra/solve/parallel.hpp"
#include "spectra/solve/solve.hpp"
#include "validation/claims.hpp"
#include "validation/scorer.hpp"

namespace quasibound {
namespace {

namespace py = pybind11;
using Texts = std::map<std::string, std::string>;
using Doubles = py::array_t<double, py::array::c_style | py::array::forcecast>;
using Cancelled = std::atomic<bool>;

/// Work on a thread of its own. Python waits for the descriptor, so that no frame of ours is on the
/// stack when it handles Ctrl-C or ends a daemon thread. Work that is dropped is told to stop, and
/// is left to finish the mode in hand by itself, so it has to own all that it uses.
template <class Answer>
class Task {
 public:
  explicit Task(std::function<Answer(const Cancelled&)> work) {
    std::packaged_task<Answer(const Cancelled&)> task(std::move(work));
    answer_ = task.get_future();
    std::thread([own = std::move(task), state = state_]() mutable {
      own(state->cancelled);
      eventfd_write(state->finished, 1);
    }).detach();
  }

  /// Becomes readable when there is an answer.
  int fileno() const { return state_->finished; }
  void cancel() { state_->cancelled = true; }
  Answer answer() { return answer_.get(); }

 private:
  struct State {
    Cancelled cancelled = false;
    int finished = eventfd(0, EFD_CLOEXEC);

    State() {
      if (finished < 0) throw std::system_error(errno, std::generic_category());
    }
    State(const State&) = delete;
    State& operator=(const State&) = delete;
    ~State() { close(finished); }
  };

  std::shared_ptr<State> state_ = std::make_shared<State>();
  std::future<Answer> answer_;
};

/// The job that a model's words and settings make, without its numbers.
Job job_from(const std::string& model_name, const Texts& words) {
  const Model& model = find_model(model_name);
  const std::vector<JobOption> options = options_of(model);
  Job job{{model.name}};
  for (const auto& [name, text] : words) {
    const auto option = std::ranges::find(options, name, &JobOption::name);
    if (option == options.end()) throw InputError(unknown_option(model, name));
    if (option->number) {
      set_number(job, *option, parse_value(*option->number, text));
    } else {
      set_word(job, *option, text);
    }
  }
  return job;
}

struct Results {
  std::vector<Result> rows;
  /// For each row, if a mass was given.
  std::vector<Decimal> solar_masses{};
};

/// Sets a parameter, which the solver checks, or one of the two physical masses.
void set_value(Job& job, const std::string& name, Decimal value) {
  const auto option = std::ranges::find(common_options(), name, &JobOption::name);
  if (option == common_options().end()) {
    job.mode.parameters[name] = std::move(value);
  } else {
    check_range(option->number.value(), value);
    set_number(job, *option, value);
  }
}

void check_one_mass(bool has_mu, bool has_boson_mass) {
  if (has_mu && has_boson_mass)
    throw InputError("boson_mass stands in for mu; give one of the two");
}

/// The rows of a call. Each column holds one value, or one for each row.
class JobColumns {
 public:
  JobColumns(const std::string& model, const Texts& words,
             const std::map<std::string, Doubles>& numbers, std::map<std::string, Words> exact)
      : common_(job_from(model, words)), exact_(std::move(exact)) {
    for (const auto& [name, array] : numbers)
      numbers_[name].assign(array.data(), array.data() + array.size());
    check_one_mass(has("mu"), has("boson-mass"));
  }

  bool has(const std::string& name) const {
    return numbers_.contains(name) || exact_.contains(name);
  }
  const Settings& settings() const { return common_.settings; }

  Job at(std::size_t row) const {
    Job job = common_;
    for (const auto& [name, column] : numbers_)
      set_value(job, name, column.at(column.size() == 1 ? 0 : row));
    for (const auto& [name, column] : exact_) {
      const std::string& text = column.at(column.size() == 1 ? 0 : row);
      set_value(job, name, typed_number(text));
      check_rounding(text, job.settings.digits);
    }
    derive_mu(job);
    return job;
  }

 private:
  Job common_;
  std::map<std::string, std::vector<double>> numbers_;
  std::map<std::string, Words> exact_;
};

Task<Results> solve_columns(const JobColumns& columns, std::size_t count, int threads) {
  return Task<Results>([=](const Cancelled& cancelled) {
    const bool physical = columns.has("mass");
    std::vector<Decimal> solar_masses(physical ? count : 0);
    const auto case_at = [&](std::size_t row) {
      Job job = columns.at(row);
      if (physical) solar_masses[row] = job.solar_masses.value();
      return std::move(job.mode);
    };
    std::vector<Result> rows = solve_each(count, case_at, columns.settings(), threads, &cancelled);
    return Results{std::move(rows), std::move(solar_masses)};
  });
}

struct Found {
  ModeList list;
  std::optional<Decimal> solar_masses;
};

Task<Found> find_in_rectangle(const std::string& model, const Texts& words, const Texts& numbers,
                              const std::string& re, const std::string& im) {
  check_one_mass(numbers.contains("mu"), numbers.contains("boson-mass"));
  return Task<Found>([=](const Cancelled& /*cancelled*/) {
    Job job = job_from(model, words);
    for (const auto& [name, text] : numbers) set_value(job, name, parse_value({name, ""}, text));
    derive_mu(job);
    return Found{annotated_modes(job, typed_rectangle(re, im)), job.solar_masses};
  });
}

py::tuple found_tuple(Task<Found>& task) {
  const auto [list, solar_masses] = task.answer();
  Results results;
  py::list labels;
  for (const FoundMode& mode : list.modes) {
    results.rows.push_back(mode.result);
    if (solar_masses) results.solar_masses.push_back(*solar_masses);
    labels.append(py::make_tuple(mode.overtone, mode.ringdown, mode.multiplicity));
  }
  return py::make_tuple(results, labels, list.complete, list.note);
}

/// For each row its status, transmission, error and note.
using Shares = std::vector<std::array<std::string, 4>>;

Task<Shares> scatter_columns(const JobColumns& columns, std::size_t count, int threads) {
  check_scattering_settings(columns.settings());
  return Task<Shares>([=](const Cancelled& cancelled) {
    Shares shares(count);
    const auto solve_row = [&](std::size_t row) {
      if (cancelled) return;
      Job job = columns.at(row);
      const Decimal omega = job.mode.parameters.at("omega");
      job.mode.parameters.erase("omega");
      const Scattering wave = scatter(job.mode, omega, job.settings);
      const auto text = [&](const Decimal& number) {
        return wave.status == Status::failed ? "NaN" : number.scientific();
      };
      shares[row] = {std::string(name_of(wave.status)), text(wave.value), text(wave.error),
                     wave.note};
    };
    with_threads(threads, [&] { parallel_each(count, solve_row); });
    return shares;
  });
}

Doubles result_numbers(const Results& results) {
  const auto count = std::ssize(results.rows);
  Doubles table({py::ssize_t{5}, count});
  auto cells = table.mutable_unchecked<2>();
  for (py::ssize_t k = 0; k < count; ++k) {
    const Result& row = results.rows[k];
    cells(0, k) = static_cast<int>(row.status);
    int line = 0;
    for (const Decimal* number : {&row.re, &row.im, &row.re_error, &row.im_error}) {
      cells(++line, k) = row.status == Status::failed ? NAN : number->to_double();
    }
  }
  return table;
}

std::optional<Decimal> result_cell(const Results& results, std::size_t k,
                                   const std::string& column) {
  const Result& row = results.rows[k];
  if (const auto found = row.properties.find(column); found != row.properties.end())
    return found->second;
  if (row.status == Status::failed || column.starts_with("star_")) return std::nullopt;
  if (column == "re") return row.re;
  if (column == "im") return row.im;
  if (column == "im_left") return row.im_left;
  if (column == "im_right") return row.im_right;
  // A star that knows its mass has no e-folding time for a bound state.
  if (row.properties.contains("frequency_hz")) return std::nullopt;
  if (results.solar_masses.empty()) throw InputError(column + " needs mass, in solar masses");
  if (column == "frequency_hz") return frequency_in_hertz(row.re, results.solar_masses[k]);
  return efolding_seconds(row.im, results.solar_masses[k]);
}

Words result_texts(const Results& results, const std::string& column) {
  Words texts;
  texts.reserve(results.rows.size());
  for (std::size_t k = 0; k < results.rows.size(); ++k) {
    if (column == "note") {
      texts.push_back(results.rows[k].note);
    } else {
      const std::optional<Decimal> number = result_cell(results, k, column);
      texts.push_back(number ? number->scientific() : "NaN");
    }
  }
  return texts;
}

struct Scores {
  Validation validation;
  Words notices;
};

/// `source` is the text of the table, or with `is_path` its file.
Task<Scores> validate_table(const py::bytes& source, bool is_path, const std::string& model,
                            const Words& columns, const Texts& constants,
                            std::optional<double> tolerance, bool nearest, int threads) {
  const std::string bytes(source);
  return Task<Scores>([=, input = is_path ? TableInput::file(bytes)
                                          : TableInput::text(bytes, "the rows")](
                          const Cancelled& cancelled) {
    Scorer scorer({tolerance, nearest, threads, &cancelled});
    Scores found;
    ClaimReader reader(input, model, {columns, constants},
                       [&](const std::string& notice) { found.notices.push_back(notice); });
    for (std::vector<Claim> page; !cancelled && !(page = reader.next_page()).empty();)
      scorer.score(page, [&](Score score) { found.validation.scores.push_back(std::move(score)); });
    found.validation.passed = scorer.passed();
    found.validation.summary = reader.readings() + scorer.summary();
    return found;
  });
}

py::tuple scores_tuple(Task<Scores>& task) {
  const auto [validation, notices] = task.answer();
  py::list scores;
  for (const Score& score : validation.scores) {
    const Result& reference = score.reference;
    const auto part = [&](const Decimal& value) {
      return reference.status == Status::ok ? value.scientific() : "NaN";
    };
    scores.append(py::make_tuple(case_text(score.claim.mode), part(reference.re),
                                 part(reference.im), score.re_digits, score.binding_digits,
                                 score.im_digits, score.slip, score.passed, reference.note));
  }
  return py::make_tuple(scores, validation.passed, validation.summary, notices);
}

Words word_options(const std::string& model) {
  Words names;
  for (const JobOption& option : options_of(find_model(model))) {
    if (!option.number || option.is_setting()) names.push_back(option.name);
  }
  return names;
}

}  // namespace
}  // namespace quasibound

PYBIND11_MODULE(_core, module) {
  using namespace quasibound;
  py::register_exception<InputError>(module, "InputError", PyExc_ValueError).doc() =
      "The request is wrong: a value out of range, an unknown name, an unreadable table.";
  py::class_<Results>(module, "Results").def("numbers", result_numbers).def("texts", result_texts);
  module.def("word_options", word_options);
  py::class_<JobColumns>(module, "Columns")
      .def(py::init<const std::string&, const Texts&, const std::map<std::string, Doubles>&,
                    std::map<std::string, Words>>());
  module.def("solve", solve_columns);
  module.def("find", find_in_rectangle);
  module.def("scatter", scatter_columns);
  module.def("is_idle_in_scattering", is_idle_in_scattering);
  module.def("validate", validate_table);
  py::class_<Task<Results>>(module, "Solving")
      .def("fileno", &Task<Results>::fileno)
      .def("cancel", &Task<Results>::cancel)
      .def("answer", &Task<Results>::answer);
  py::class_<Task<Found>>(module, "Finding")
      .def("fileno", &Task<Found>::fileno)
      .def("cancel", &Task<Found>::cancel)
      .def("answer", found_tuple);
  py::class_<Task<Shares>>(module, "Scattering")
      .def("fileno", &Task<Shares>::fileno)
      .def("cancel", &Task<Shares>::cancel)
      .def("answer", &Task<Shares>::answer);
  py::class_<Task<Scores>>(module, "Scoring")
      .def("fileno", &Task<Scores>::fileno)
      .def("cancel", &Task<Scores>::cancel)
      .def("answer", scores_tuple);
}

// The linker sends here what would destroy our static objects at exit, when a mode that was
// interrupted, or that a daemon thread asked for, may still be using them.
// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int __wrap___cxa_atexit(void (* /*destroy*/)(void*), void* /*object*/,
                                   void* /*library*/) {
  return 0;
}
