#include "vfd/image/c_array/c_arrays.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "vfd/base/strings.h"
#include "vfd/c_source/lexer.h"

namespace vfd {
namespace {

/// image2cpp writes `// 'name', 16x8px` before each picture, even within one array.
bool starts_picture(const CToken& token) {
    return token.kind == CToken::Kind::Comment && contains(token.text, "', ") &&
           trim(token.text).ends_with("px");
}

bool is_binary(const CToken& token) {
    const std::string start = lower_case(token.text.substr(0, 2));
    return start == "0b" || start == "b0" || start == "b1";
}

bool is_hex_or_binary(const CToken& token) {
    return token.kind == CToken::Kind::Word &&
           (is_binary(token) || lower_case(token.text.substr(0, 2)) == "0x") &&
           parse_c_literal(token.text);
}

class DeclarationFinder {
public:
    explicit DeclarationFinder(std::string_view source) : tokens_(source) { advance(); }

    CDeclarations find() {
        while (token_.kind != CToken::Kind::End) {
            if (token_.kind == CToken::Kind::Comment) {
                comments_.push_back(advance().text);
            } else if (token_.is('#')) {
                read_directive();
            } else if (token_.is('{') && declares_array()) {
                read_braced_array();
            } else if (starts_bare_list()) {
                read_bare_list();
            } else {
                read_statement_token();
            }
        }
        // In a file with real arrays, a row of numbers is some other code.
        const auto is_bare = [](const CArray& array) { return array.name.empty(); };
        if (!std::all_of(found_.arrays.begin(), found_.arrays.end(), is_bare)) {
            std::erase_if(found_.arrays, is_bare);
        }
        return std::move(found_);
    }

private:
    /// Gives the token that it leaves.
    CToken advance() { return std::exchange(token_, tokens_.next()); }

    void read_directive() {
        const int line = advance().line;
        std::vector<std::string_view> words;
        while (token_.kind != CToken::Kind::End && token_.kind != CToken::Kind::Comment &&
               token_.line == line) {
            if (const CToken token = advance(); !token.is('(') && !token.is(')')) {
                words.push_back(token.text);
            }
        }
        if (words.size() >= 3 && words[0] == "define") {
            // Tools make the name from a file's, hyphens and dots included.
            const std::string_view name(words[1].begin(), words[words.size() - 2].end());
            note_constant(name, words.back(), line);
        }
    }

    void note_constant(std::string_view name, std::string_view word, int line) {
        if (const auto value = parse_c_literal(word); value && !contains(name, " ")) {
            found_.constants.push_back({name, *value, line});
        }
    }

    /// Keeps the tokens of the statement so far, and notes a constant or a call at its end.
    void read_statement_token() {
        constexpr std::size_t longest_statement = 64;
        const CToken token = advance();
        const std::size_t count = statement_.size();
        if ((token.is(';') || token.is(',')) && count >= 3 && statement_[count - 2].is('=')) {
            note_constant(statement_[count - 3].text, statement_.back().text, token.line);
        }
        if (token.is(';')) {
            note_call();
        }
        if (token.is(';') || token.is('{') || token.is('}') || count == longest_statement) {
            statement_.clear();
        } else {
            statement_.push_back(token);
        }
    }

    /// Notes the call that the statement ends with, if it does.
    void note_call() {
        CCall call;
        std::vector<std::string_view> argument;
        int depth = 0;
        for (std::size_t i = statement_.size(); i-- > 1;) {
            const CToken& token = statement_[i];
            depth += token.is(')') ? 1 : 0;
            if (depth == 1 && (token.is(',') || token.is('('))) {
                call.arguments.insert(call.arguments.begin(),
                                      argument.size() == 1 ? argument[0] : "");
                argument.clear();
            } else if (depth == 1 && !token.is(')')) {
                argument.push_back(token.text);
            }
            depth -= token.is('(') ? 1 : 0;
            if (depth <= 0) {
                call.function = statement_[i - 1].text;
                break;
            }
        }
        if (!call.function.empty() && !call.arguments.empty()) {
            found_.calls.push_back(std::move(call));
        }
    }

    std::vector<CToken>::const_iterator find_in_statement(char mark) const {
        return std::find_if(statement_.begin(), statement_.end(),
                            [&](const CToken& token) { return token.is(mark); });
    }

    bool declares_array() const {
        const auto bracket = find_in_statement('[');
        return bracket != statement_.end() && bracket != statement_.begin() &&
               (statement_.back().is('=') || statement_.back().is(']'));
    }

    /// Numbers at the start of a line, or just inside a brace that nothing was declared for.
    bool starts_bare_list() const {
        return is_hex_or_binary(token_) &&
               (statement_.empty() || statement_.back().line < token_.line);
    }

    CArray start_array() {
        CArray array{.line = token_.line, .comments = std::exchange(comments_, {})};
        for (const CToken& token : std::exchange(statement_, {})) {
            array.type.push_back(token.text);
        }
        return array;
    }

    void finish_array(CArray array) {
        const auto rows = std::exchange(binary_values_by_line_, {});
        const auto is_full = [&](const auto& row) {
            return row.second * rows.size() == array.values.size();
        };
        if (rows.size() > 1 && std::all_of(rows.begin(), rows.end(), is_full)) {
            array.binary_row_length = rows.begin()->second;
        }
        found_.arrays.push_back(std::move(array));
    }

    /// All that touches the word before the bracket, since tools put hyphens and dots in names.
    std::string_view declared_name() const {
        const auto last = find_in_statement('[') - 1;
        auto first = last;
        while (first != statement_.begin() && first[-1].text.end() == first->text.begin() &&
               !first[-1].is('*')) {
            --first;
        }
        return {first->text.begin(), last->text.end()};
    }

    void read_braced_array() {
        const std::string_view name = declared_name();
        CArray array = start_array();
        array.name = name;
        advance();
        for (int depth = 1; depth > 0;) {
            if (token_.kind == CToken::Kind::End) {
                array.fault = "it is cut short";
                break;
            }
            if (token_.is('{') || starts_picture(token_)) {
                array.part_starts.push_back(array.values.size());
            }
            depth += (token_.is('{') ? 1 : 0) - (token_.is('}') ? 1 : 0);
            read_array_token(array);
        }
        finish_array(std::move(array));
    }

    void read_array_token(CArray& array) {
        const CToken token = advance();
        if (token.kind == CToken::Kind::Comment) {
            if (array.values.empty()) {
                array.comments.push_back(token.text);
            }
            return;
        }
        if (token.is(',') || token.is('{') || token.is('}') || token.is('\\')) {
            return;
        }
        const auto value = token.number();
        if (value && *value <= UINT32_MAX) {
            array.values.push_back(static_cast<std::uint32_t>(*value));
            if (is_binary(token)) {
                ++binary_values_by_line_[token.line];
            }
        } else if (array.fault.empty()) {
            array.fault = fmt::format("'{}' on line {} is not a plain number",
                                      token.text.substr(0, 20), token.line);
        }
    }

    void read_bare_list() {
        CArray array = start_array();
        while (token_.is(',') || parse_c_literal(token_.text) ||
               (token_.kind == CToken::Kind::Comment && !starts_picture(token_))) {
            read_array_token(array);
        }
        finish_array(std::move(array));
    }

    CLexer tokens_;
    CToken token_;
    std::vector<CToken> statement_;
    std::vector<std::string_view> comments_;
    std::map<int, std::size_t> binary_values_by_line_;  ///< Of the array being read.
    CDeclarations found_;
};

}  // namespace

bool CArray::is_declared_with(std::initializer_list<std::string_view> words) const {
    return std::find_first_of(type.begin(), type.end(), words.begin(), words.end()) != type.end();
}

CDeclarations find_c_declarations(std::string_view source) {
    return DeclarationFinder(source).find();
}

}  // namespace vfd
