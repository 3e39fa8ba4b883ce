#include "vfd/capture/text/source_statements.h"

#include <algorithm>
#include <utility>

#include "vfd/base/strings.h"
#include "vfd/capture/parser.h"
#include "vfd/capture/text/source_values.h"

namespace vfd {

std::vector<SourceStatement> StatementSplitter::feed(std::string_view line) {
    constexpr std::size_t longest_statement = 100'000;
    std::vector<std::string>& tokens = statement_.tokens;
    const bool is_directive = is_conditional_directive(line) || trim(line).starts_with("#define") ||
                              trim(line).starts_with("#undef");
    const char* last_end = nullptr;
    lexer_.start_line(line);
    for (CToken token = lexer_.next(); token.kind != CToken::Kind::End; token = lexer_.next()) {
        if (token.is('\'') || (token.is('#') && !is_directive)) {
            break;  // A remark in BASIC, Python or a shell.
        }
        // In Python, 6 // 2 is a division.
        const bool divides = !is_directive && depth_ == 0 && !tokens.empty() &&
                             is_digit(tokens.back()[0]) && token.text.starts_with("//") &&
                             is_decimal_number(trim(token.text.substr(2)));
        if (token.kind != CToken::Kind::Comment || divides) {
            take(token, token.text.data() == last_end, {token.text.begin(), line.end()});
            last_end = token.text.end();
        }
    }
    const bool goes_on = depth_ > 0 || (!tokens.empty() && is_one_of(tokens.back(), "= +"));
    if (!goes_on || tokens.size() > longest_statement) {
        end_statement();
    }
    return std::exchange(ended_, {});
}

void StatementSplitter::take(const CToken& token, bool touches_last, std::string_view rest) {
    std::vector<std::string>& tokens = statement_.tokens;
    const std::string_view last =
        tokens.empty() || !touches_last ? "" : std::string_view(tokens.back());
    const bool is_word = token.kind == CToken::Kind::Word;
    const bool joins_name = is_word || token.is('.') || token.is('$') || rest.starts_with("->") ||
                            rest.starts_with("::") || (token.is('>') && last.ends_with('-')) ||
                            (token.is(':') && last.ends_with(':'));
    if ((is_source_name(last) && joins_name) ||
        (is_word && (last == "#" || (last == "&" && token.text[0] == 'H')))) {
        tokens.back() += token.text;
        return;
    }
    const auto is_value = [&] {
        return std::find(tokens.begin(), tokens.end(), "=") < tokens.end();
    };
    if (depth_ == 0 && (token.is(';') || token.is('}') || (token.is('{') && !is_value()))) {
        statement_.has_semicolon = token.is(';');
        end_statement();
        ended_.insert(ended_.end(), token.is('}') ? 1 : 0, {{"}"}});
        return;
    }
    depth_ += is_one_of(token.text, "( [ {") ? 1 : 0;
    depth_ -= is_one_of(token.text, ") ] }") && depth_ > 0 ? 1 : 0;
    tokens.emplace_back(token.text);
}

void StatementSplitter::end_statement() {
    if (!statement_.tokens.empty()) {
        ended_.push_back(statement_);
    }
    statement_ = {};
    depth_ = 0;
}

}  // namespace vfd
