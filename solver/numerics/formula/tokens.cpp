#include "numerics/formula/tokens.hpp"

#include <algorithm>
#include <initializer_list>
#include <utility>

#include <fmt/core.h>

#include "numerics/formula/named_functions.hpp"
#include "numerics/formula/remembered.hpp"
#include "numerics/formula/spelling.hpp"
#include "quasibound/error.hpp"

namespace quasibound {
namespace {

bool is_ascii_digit(char c) { return c >= '0' && c <= '9'; }
bool is_ascii_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
bool continues_name(char c) { return is_ascii_letter(c) || is_ascii_digit(c) || c == '_'; }

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

/// The first pass, which knows the spellings and nothing of the grammar.
class FormulaScanner {
 public:
  FormulaScanner(std::string_view text, const NameTest& is_known)
      : text_(text), is_known_(is_known) {}

  std::vector<Token> scanned() {
    while (at_ < text_.size()) {
      start_ = at_;
      if (!number() && !sign() && !name() && !superscript() && !vulgar_fraction()) {
        const std::size_t bytes = first_character(rest()).bytes;
        emit(TokenKind::mark, std::string(text_.substr(at_, bytes)));
        at_ += bytes;
      }
    }
    return std::move(tokens_);
  }

 private:
  std::string_view rest() const { return text_.substr(at_); }
  char peek(std::size_t ahead = 0) const {
    return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
  }
  Character next_character() const {
    return at_ < text_.size() ? first_character(rest()) : Character{};
  }

  bool take(std::string_view word) {
    if (!rest().starts_with(word)) return false;
    at_ += word.size();
    return true;
  }

  std::string take_while(bool (*belongs)(char)) {
    const std::size_t first = at_;
    while (belongs(peek())) ++at_;
    return std::string(text_.substr(first, at_ - first));
  }

  /// A run of raised or lowered characters.
  std::string take_script(char (*value)(char32_t)) {
    std::string plain;
    for (Character c = next_character(); value(c.code) != 0; c = next_character()) {
      plain += value(c.code);
      at_ += c.bytes;
    }
    return plain;
  }

  void emit(TokenKind kind, std::string text) {
    tokens_.push_back({kind, std::move(text), start_, std::exchange(spaced_, false)});
  }

  /// The tokens of a plain text that stands for what was just read.
  void emit_all(std::string_view plain) {
    for (Token& token : FormulaScanner(plain, is_known_).scanned())
      emit(token.kind, std::move(token.text));
  }

  bool number() {
    if (!is_ascii_digit(peek()) && !(peek() == '.' && is_ascii_digit(peek(1)))) return false;
    if (!tokens_.empty() && tokens_.back().text == "\\frac" && peek() != '.') {
      emit(TokenKind::number, {text_[at_++]});  // \frac12
      return true;
    }
    std::string digits = take_while(is_ascii_digit);
    const bool has_point = take(".");
    if (has_point) digits += '.' + take_while(is_ascii_digit);
    if (take("`")) take_while([](char c) { return is_ascii_digit(c) || c == '.'; });
    // Fortran's 1.5d-3 needs its point, as 2d-3 is more often twice a dimension, less 3.
    const bool fortran =
        has_point && (peek() == 'd' || peek() == 'D') && !is_known_(rest().substr(0, 1));
    const std::size_t end = at_;
    if (take("e") || take("E") || take("*^") || (fortran && (take("d") || take("D")))) {
      const bool negative = !take("+") && (take("-") || take("−"));
      const std::string power = take_while(is_ascii_digit);
      if (power.empty()) {
        at_ = end;
      } else {
        digits += (negative ? "e-" : "e") + power;
      }
    }
    emit(TokenKind::number, digits);
    return true;
  }

  /// The longest sign in the table that starts here, and does not end inside a command.
  bool sign() {
    const std::size_t longest_sign =
        peek() == '\\' ? 16 : std::max<std::size_t>(next_character().bytes, 2);
    if (is_ascii_letter(peek())) return false;
    // This is the "not" of NumPy, and no blank of LaTeX.
    if (rest().starts_with("~(")) return false;
    if (upright_word()) return true;
    for (std::size_t size = std::min(longest_sign, rest().size()); size > 0; --size) {
      const auto plain = plain_sign(rest().substr(0, size));
      if (!plain || (is_ascii_letter(peek(size - 1)) && is_ascii_letter(peek(size)))) continue;
      at_ += size;
      if (plain->empty()) {
        spaced_ = true;
      } else {
        emit(TokenKind::mark, std::string(*plain));
      }
      return true;
    }
    return false;
  }

  /// The word in \mathrm{sech} or {\rm sech}; empty, with nothing taken, if there is none.
  std::string take_upright() {
    const std::size_t first = at_;
    const auto is_blank = [](char c) { return c == ' '; };
    if (take("\\mathrm{") || take("\\operatorname{") || take("\\text{") || take("\\textrm{") ||
        take("\\mbox{") || take("\\mathit{") || take("{\\rm ")) {
      take_while(is_blank);
      std::string word = take_while(continues_name);
      take_while(is_blank);
      if (!word.empty() && is_ascii_letter(word.front()) && take("}")) return word;
    }
    at_ = first;
    return "";
  }

  bool upright_word() {
    const std::string word = take_upright();
    if (!word.empty()) finish_name(word);
    return !word.empty();
  }

  /// A letter that is not ASCII, as a character, a command of LaTeX or a name of Mathematica.
  std::string take_letter() {
    const std::size_t first = at_;
    std::string letter;
    if (take("\\[")) {
      const bool capital = take("Capital");
      const bool curly = take("Curly");
      std::string word = take_while(is_ascii_letter);
      if (!word.empty() && (curly || !capital)) word[0] = static_cast<char>(word[0] | ' ');
      if (take("]")) letter = word == "scriptL" ? "ell" : letter_name(word);
    } else if (take("\\")) {
      letter = letter_name(take_while(is_ascii_letter));
    } else {
      const Character c = next_character();
      letter = letter_name(c.code);
      at_ += c.bytes;
    }
    if (letter.empty()) at_ = first;
    return letter;
  }

  bool name() {
    if (is_ascii_letter(peek())) {
      word();
    } else if (const std::string letter = take_letter(); !letter.empty()) {
      finish_name(letter);
    } else if (take("√") || take("∛")) {
      emit(TokenKind::name, text_.substr(start_).starts_with("√") ? "sqrt" : "cbrt");
    } else if (peek() == '\\' && is_ascii_letter(peek(1))) {
      ++at_;
      const std::string command = take_while(is_ascii_letter);
      // An unknown command keeps its backslash, so that it is never taken for a run of names.
      finish_name(is_function_name(command) ? command : '\\' + command);
    } else {
      return false;
    }
    return true;
  }

  void word() {
    std::string word = take_while(continues_name);
    bool qualified = false;
    while (is_one_of(word, {"np", "numpy", "jnp", "math", "cmath", "Math", "sp", "sympy", "scipy",
                            "special", "mp", "mpmath", "std"}) &&
           ((peek() == '.' && is_ascii_letter(peek(1))) || rest().starts_with("::"))) {
      at_ += peek() == '.' ? 1 : 2;
      word = take_while(continues_name);
      qualified = true;
    }
    if (qualified && (word == "e" || word == "E")) return emit(TokenKind::mark, "\\e");
    finish_name(word);
  }

  /// Adds the subscript, if there is one.
  void finish_name(std::string name) {
    if (is_ascii_digit(peek()) && !is_function_name(name)) name += take_while(is_ascii_digit);
    if (peek() == '_') name += take_while(continues_name);
    if (const std::string lowered = take_script(subscript_value); !lowered.empty()) {
      name += '_' + lowered;
    } else if (name.ends_with('_')) {
      // r_+1 is a sum if there is a parameter r_.
      const bool has_sign = (peek() == '+' || peek() == '-') && !is_known_(name);
      name += has_sign ? std::string{text_[at_++]} : take_subscript();
    }
    emit(TokenKind::name, std::move(name));
  }

  std::string take_subscript() {
    const std::size_t first = at_;
    std::string plain = take_upright();
    if (plain.empty()) plain = take_letter();
    if (!plain.empty() || !take("{")) return plain;
    while (!take("}")) {
      std::string part = take_upright();
      if (part.empty()) part = take_letter();
      if (part.empty())
        part = take_while([](char c) { return continues_name(c) || c == '+' || c == '-'; });
      if (part.empty() && !take(" ")) {
        at_ = first;
        return "";
      }
      plain += part;
    }
    return plain;
  }

  bool superscript() {
    const std::string raised = take_script(superscript_value);
    if (!raised.empty()) emit_all("^(" + raised + ')');
    return !raised.empty();
  }

  bool vulgar_fraction() {
    using Pair = std::pair<std::string_view, std::string_view>;
    constexpr std::array<Pair, 5> fractions{
        {{"½", "(1/2)"}, {"⅓", "(1/3)"}, {"⅔", "(2/3)"}, {"¼", "(1/4)"}, {"¾", "(3/4)"}}};
    // 1½ is no product.
    if (!tokens_.empty() && tokens_.back().kind == TokenKind::number) return false;
    return std::ranges::any_of(fractions, [&](const Pair& fraction) {
      if (!take(fraction.first)) return false;
      emit_all(fraction.second);
      return true;
    });
  }

  std::string_view text_;
  const NameTest& is_known_;
  std::size_t at_ = 0;
  std::size_t start_ = 0;
  bool spaced_ = false;
  std::vector<Token> tokens_;
};

/// The tokens of "f =", "f(r) =", "f[r_] :=", "lambda r:" and "@(r)" in front of a formula.
std::ptrdiff_t head_length(const std::vector<Token>& tokens) {
  const auto begins_with = [&](std::initializer_list<std::string_view> pattern) {
    return tokens.size() > pattern.size() &&
           std::equal(pattern.begin(), pattern.end(), tokens.begin(),
                      [](std::string_view text, const Token& token) {
                        return text.empty() ? token.kind == TokenKind::name : token.text == text;
                      });
  };
  if (begins_with({"", "="})) return 2;
  if (begins_with({"lambda", "", ":"})) return 3;
  if (begins_with({"@", "(", "", ")"})) return 4;
  return begins_with({"", "(", "", ")", "="}) || begins_with({"", "[", "", "]", "="}) ? 5 : 0;
}

/// The second pass, which tells what each name is.
class NameReader {
 public:
  NameReader(std::string_view text, const NameTest& is_known) : text_(text), is_known_(is_known) {}

  void append(Token token, const Token& next, std::vector<Token>& tokens) {
    bracketed_ = is_one_of(next.text, {"(", "[", "{"});
    raised_ = next.text == "^";
    const std::vector<std::string> parts = parts_of(token);
    for (const std::string& part : parts) {
      token.kind = kind_of(part, &part == &parts.back());
      token.text = part;
      tokens.push_back(token);
      token.spaced = false;
    }
  }

 private:
  TokenKind kind_of(std::string_view name, bool last) const {
    const bool bracketed = last && bracketed_;
    // Theta is the step function only where it can be nothing else.
    if (name == "theta" || name == "Theta")
      return bracketed && !is_known_(name) ? TokenKind::function : TokenKind::name;
    if (bracketed && is_function_name(name)) return TokenKind::function;
    if (is_known_(name)) return TokenKind::name;
    if (is_one_of(name, {"if", "else", "and", "or", "not", "for", "otherwise", "True", "true"}))
      return TokenKind::keyword;
    return is_function_name(name) ? TokenKind::function : TokenKind::name;
  }

  std::vector<std::string> parts_of(const Token& token) {
    constexpr std::size_t longest_run = 16;
    const std::string& name = token.text;
    if (name.size() > longest_run || kind_of(name, true) != TokenKind::name || is_known_(name) ||
        !letter_name(name).empty())
      return {name};
    readings_.clear();
    std::vector<std::string> parts;
    extend(name, parts);
    if (readings_.size() < 2) return readings_.empty() ? std::vector{name} : readings_.front();
    const auto product = [](const std::vector<std::string>& factors) {
      std::string text;
      for (const std::string& factor : factors) text += (text.empty() ? "" : "*") + factor;
      return text;
    };
    throw InputError(pointed_at(text_, token.offset,
                                fmt::format("'{}' may mean {} or {}; write one of them", name,
                                            product(readings_[0]), product(readings_[1]))));
  }

  void extend(std::string_view rest, std::vector<std::string>& parts) {
    if (rest.empty()) return readings_.push_back(parts);
    for (std::size_t size = 1; size <= rest.size() && is_ascii_letter(rest.front()); ++size) {
      const std::string_view part = rest.substr(0, size);
      const bool closes =
          size == rest.size() &&
          ((raised_ && part == "e") || ((raised_ || bracketed_) && is_function_name(part)));
      // Nobody writes rr for r^2, so that is a slip.
      if (!(closes || part == "pi" || is_known_(part)) || part.ends_with('_') ||
          std::ranges::count(parts, part) > 0 || readings_.size() > 1)
        continue;
      parts.emplace_back(part);
      extend(rest.substr(size), parts);
      parts.pop_back();
    }
  }

  std::string_view text_;
  const NameTest& is_known_;
  bool bracketed_ = false;  ///< a bracket follows the name in hand
  bool raised_ = false;     ///< an exponent does
  std::vector<std::vector<std::string>> readings_;
};

std::vector<Token> read_tokens(std::string_view text, const NameTest& is_known) {
  std::vector<Token> scanned = FormulaScanner(text, is_known).scanned();
  if (scanned.size() > 1 && is_one_of(scanned.back().text, {";", ",", "."})) scanned.pop_back();
  scanned.erase(scanned.begin(), scanned.begin() + head_length(scanned));
  scanned.push_back({.offset = text.size()});
  std::vector<Token> tokens;
  NameReader names(text, is_known);
  for (std::size_t k = 0; k < scanned.size(); ++k) {
    if (scanned[k].kind == TokenKind::name) {
      names.append(std::move(scanned[k]), scanned[k + 1], tokens);
    } else {
      tokens.push_back(std::move(scanned[k]));
    }
  }
  return tokens;
}

/// The tokens of a text, which hold wherever the names that were asked about get these answers.
struct TokenReading {
  std::string text;
  std::vector<std::pair<std::string, bool>> answers{};
  std::vector<Token> tokens{};
};

TokenReading token_reading(std::string_view text, const NameTest& is_known) {
  TokenReading reading{std::string(text)};
  reading.tokens = read_tokens(text, [&](std::string_view name) {
    const bool known = is_known(name);
    const std::pair answer{std::string(name), known};
    if (std::ranges::count(reading.answers, answer) == 0) reading.answers.push_back(answer);
    return known;
  });
  return reading;
}

}  // namespace

std::vector<Token> formula_tokens(std::string_view text, const NameTest& is_known) {
  const auto holds = [&](const auto& answer) { return is_known(answer.first) == answer.second; };
  const auto fits = [&](const TokenReading& reading) {
    return reading.text == text && std::ranges::all_of(reading.answers, holds);
  };
  return recent_entry(fits, [&] { return token_reading(text, is_known); }).tokens;
}

std::vector<std::string> formula_names(std::string_view text, const NameTest& is_known) {
  std::vector<std::string> names;
  for (Token& token : formula_tokens(text, is_known)) {
    if (token.kind == TokenKind::name) names.push_back(std::move(token.text));
  }
  return names;
}

std::string without_index_mark(std::string name) {
  const std::size_t mark = name.find_last_not_of("0123456789");
  if (mark != std::string::npos && mark + 1 < name.size() && name[mark] == '_') name.erase(mark, 1);
  return name;
}

std::string plain_name(std::string_view text) {
  const NameTest knows_none = [](std::string_view /*name*/) { return false; };
  const std::vector<Token> tokens = FormulaScanner(text, knows_none).scanned();
  const bool is_name = tokens.size() == 1 && tokens[0].kind == TokenKind::name &&
                       !tokens[0].text.empty() && is_ascii_letter(tokens[0].text.front());
  return is_name ? tokens[0].text : "";
}

}  // namespace quasibound
