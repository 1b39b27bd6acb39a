#include "spectra/tables/reading/json_rows.hpp"

#include <algorithm>
#include <iterator>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "spectra/request/limits.hpp"

namespace quasibound {
namespace {

/// The parser refuses a number that overflows its type, as the lifetime of a sharp level does a
/// double.
using Json = nlohmann::basic_json<std::map, std::vector, std::string, bool, std::int64_t,
                                  std::uint64_t, long double>;

/// Between the objects a line may be a comment, or the fence of Markdown's code.
bool opens_remark(char sign) { return sign == '/' || sign == '#' || sign == '`'; }

/// Lets the parser take from a source just the bytes of one value.
struct SourceIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = char;

  TextSource* source = nullptr;

  char operator*() const { return source->peek(); }
  SourceIterator& operator++() {
    source->advance();
    return *this;
  }
  bool at_end() const { return source == nullptr || source->peek() == '\0'; }
  bool operator==(const SourceIterator& other) const { return at_end() == other.at_end(); }
};

/// Flattens one object into keys and cells. An array in it is one cell, as "[0.37,-0.08]".
class JsonRecord final : public Json::json_sax_t {
 public:
  Words keys;
  Words cells;
  std::string complaint;

  bool null() override { return add(""); }
  bool boolean(bool value) override { return add(value ? "true" : "false"); }
  bool number_integer(number_integer_t value) override { return add(std::to_string(value)); }
  bool number_unsigned(number_unsigned_t value) override { return add(std::to_string(value)); }
  bool number_float(number_float_t /*value*/, const string_t& text) override {
    std::string number = text;
    std::ranges::replace(number, ',', '.');  // the parser writes the mark of the locale
    return add(std::move(number));
  }
  bool binary(binary_t& /*value*/) override { return false; }
  bool string(string_t& text) override {
    plain_signs(text);
    return add(std::string(trimmed(text)));
  }
  bool key(string_t& name) override {
    path_.back() = name;
    return true;
  }
  bool start_object(std::size_t /*size*/) override {
    path_.emplace_back();
    return !array_ || refuse_nesting();
  }
  bool end_object() override {
    path_.pop_back();
    return true;
  }
  bool start_array(std::size_t /*size*/) override {
    if (array_) return refuse_nesting();
    array_.emplace();
    return true;
  }
  bool end_array() override { return add('[' + joined(*std::exchange(array_, {}), ",") + ']'); }
  bool parse_error(std::size_t /*position*/, const std::string& token,
                   const Json::exception& /*error*/) override {
    complaint = "this is not JSON: " + in_quotes(token);
    if (token.ends_with('N') || token.ends_with('I'))
      complaint += "; write null for NaN and Infinity";
    return false;
  }

 private:
  bool refuse_nesting() {
    complaint = "the rows of a JSON table stand in one array, which is the whole file";
    return false;
  }

  bool add(std::string cell) {
    if (array_) {
      array_->push_back(std::move(cell));
      return array_->size() <= 2 || refuse_nesting();
    }
    // {"omega": {"re": ...}} says which number, and {"parameters": {"a": ...}} only groups.
    const bool part = path_.size() > 1 && is_part_word(path_.back());
    keys.push_back(part ? path_[path_.size() - 2] + ' ' + path_.back() : path_.back());
    cells.push_back(std::move(cell));
    if (keys.size() <= limits::input_columns) return true;
    complaint = fmt::format("the limit is {} columns", limits::input_columns);
    return false;
  }

  Words path_;
  std::optional<Words> array_;
};

class JsonRows {
 public:
  JsonRows(std::shared_ptr<TextSource> source, Words columns)
      : source_(std::move(source)), columns_(std::move(columns)) {}

  std::optional<TableRow> operator()() {
    take(',');
    if (in_array_ && take(']')) in_array_ = false;
    if (!in_array_ && take('[')) in_array_ = !take(']');
    if (next_sign() == '\0' && !in_array_) return std::nullopt;
    const std::size_t line = source_->line();
    const auto fault = [&](auto reason) { return source_->input().fault(source_->line(), reason); };
    if (next_sign() == '\0') throw fault("the file ends inside its array");
    if (next_sign() != '{') throw fault("a row of a JSON table is an object, in braces");
    JsonRecord record;
    if (!Json::sax_parse(SourceIterator{source_.get()}, SourceIterator{}, &record,
                         Json::input_format_t::json, false))
      throw fault(record.complaint);
    if (!header_ || record.keys != keys_) {
      if (!columns_.empty() && (header_ || columns_.size() != record.keys.size()))
        throw fault("--columns needs one name for each key, and the same keys in every object");
      keys_ = std::move(record.keys);
      header_ = std::make_shared<const TableHeader>(
          header_of(columns_.empty() ? keys_ : columns_, line, !columns_.empty()));
    }
    return TableRow{line, header_, std::move(record.cells)};
  }

 private:
  char next_sign() {
    for (std::string remark;;) {
      const char sign = source_->peek();
      if (opens_remark(sign)) {
        source_->next_line(remark);
        if (remark.find('{') != std::string::npos)
          throw source_->input().fault(source_->line() - 1, "a comment hides an object");
      } else if (std::string_view(" \t\r\n\x1A").find(sign) != std::string_view::npos) {
        source_->advance();
      } else {
        return sign;
      }
    }
  }

  bool take(char sign) {
    if (next_sign() != sign) return false;
    source_->advance();
    return true;
  }

  std::shared_ptr<TextSource> source_;
  Words columns_;
  Words keys_;
  std::shared_ptr<const TableHeader> header_;
  bool in_array_ = false;
};

}  // namespace

bool is_json(std::string_view start) {
  const auto skip_remarks = [&] {
    for (start = trimmed(start); !start.empty() && opens_remark(start.front());)
      start = trimmed(start.substr(std::min(start.find_first_of("\r\n"), start.size())));
  };
  skip_remarks();
  if (start.starts_with('[')) start.remove_prefix(1);
  skip_remarks();
  return start == "]" || (start.starts_with('{') && trimmed(start.substr(1)).starts_with('"'));
}

RowReader json_rows(std::shared_ptr<TextSource> source, Words columns) {
  return JsonRows(std::move(source), std::move(columns));
}

}  // namespace quasibound
