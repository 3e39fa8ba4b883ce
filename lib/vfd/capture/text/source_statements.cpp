#include "vfd/capture/text/source_statements.h"

#include <algorithm>
#include <utility>

#include "vfd/base/strings.h"
#include "vfd/capture/parser.h"

namespace vfd {
namespace {

/// True if `rest`, which touches `last`, goes on with it, as in vfd->write, #define and &H1B.
bool continues_term(const Term& last, std::string_view rest) {
    if (!last.is_name()) {
        return (last.is("#") && is_letter(rest[0])) || (last.is("&") && rest[0] == 'H');
    }
    const std::string pair{last.text.back(), rest[0]};
    return is_alphanumeric(rest[0]) || has_any_of(rest.substr(0, 1), "_.$") ||
           is_one_of(rest.substr(0, 2), "-> ::") || is_one_of(pair, "-> ::");
}

}  // namespace

std::size_t place_of(std::string_view marks, Terms terms) {
    const auto is_mark = [&](const Term& term) { return term.is(marks); };
    return std::find_if(terms.begin(), terms.end(), is_mark) - terms.begin();
}

std::vector<Terms> split_at(std::string_view marks, Terms terms) {
    std::vector<Terms> parts;
    while (!terms.empty()) {
        parts.push_back(terms.first(1 + place_of(marks, terms.subspan(1))));
        terms = terms.subspan(std::min(parts.back().size() + 1, terms.size()));
    }
    return parts;
}

std::vector<SourceStatement> StatementSplitter::feed(std::string_view line) {
    const bool is_directive = is_conditional_directive(line) || trim(line).starts_with("#define") ||
                              trim(line).starts_with("#undef");
    const char* last_end = nullptr;
    lexer_.start_line(line);
    for (CToken token = lexer_.next(); token.kind != CToken::Kind::End; token = lexer_.next()) {
        if (token.is('\'') || (token.is('#') && !is_directive)) {
            break;  // A remark in BASIC, Python or a shell.
        }
        std::vector<Term>& terms = open_.back().inside;
        // In Python, x = y // 2 is a division.
        const bool divides = token.text.starts_with("//") && place_of("=", terms) < terms.size() &&
                             is_decimal_number(trim(token.text.substr(2)));
        if (token.text.data() == last_end && !terms.empty() &&
            continues_term(terms.back(), {token.text.begin(), line.end()})) {
            terms.back().text += token.text;
        } else if (token.kind != CToken::Kind::Comment || divides) {
            take({std::string(token.text)});
        }
        last_end = token.kind == CToken::Kind::Comment ? nullptr : token.text.end();
    }
    if (open_.size() == 1 && is_in_statement() && !open_[0].inside.back().is("= +")) {
        end_statement();
    }
    return std::exchange(ended_, {});
}

void StatementSplitter::take(Term term) {
    constexpr std::size_t deepest = 16;  // Deeper brackets do not pair up, and so are refused.
    const bool opens_block =
        term.is("{") && place_of("=", open_[0].inside) == open_[0].inside.size();
    if (open_.size() == 1 && (term.is("; }") || opens_block)) {
        end_statement(term.is(";"));
        ended_.insert(ended_.end(), term.is("}") ? 1 : 0, {{term}});
    } else if (term.is_bracket() && open_.size() <= deepest) {
        open_.push_back(std::move(term));
    } else {
        if (term.is(") ] }") && open_.size() > 1) {
            term = std::move(open_.back());
            open_.pop_back();
        }
        open_.back().inside.push_back(std::move(term));
    }
}

void StatementSplitter::end_statement(bool has_semicolon) {
    if (is_in_statement()) {
        ended_.push_back({std::exchange(open_[0].inside, {}), has_semicolon});
    }
}

}  // namespace vfd
