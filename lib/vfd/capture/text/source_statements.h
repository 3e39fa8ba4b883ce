#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "vfd/c_source/lexer.h"
#include "vfd/capture/characters.h"

namespace vfd {

/// A name with its dots (Serial.write), a number, a string with its quotes, a mark, or an opening
/// bracket with all that it holds.
struct Term {
    std::string text;
    std::vector<Term> inside;

    bool is(std::string_view choices) const { return is_one_of(text, choices); }
    bool is_name() const { return is_letter(text[0]) || text[0] == '_' || text[0] == '$'; }
    bool is_string() const { return text[0] == '"' || text[0] == '\''; }
    bool is_bracket() const { return is("( [ {"); }
};

using Terms = std::span<const Term>;

/// The index of the first of the space-separated `marks`, or else the size.
std::size_t place_of(std::string_view marks, Terms terms);
/// No part is empty, so a mark that opens one is a prefix, as in &port.
std::vector<Terms> split_at(std::string_view marks, Terms terms);

struct SourceStatement {
    std::vector<Term> terms;  ///< Never empty.
    bool has_semicolon = false;
};

/// Cuts program text at semicolons, the braces of blocks, and line ends outside brackets. A block's
/// closing brace is a statement of its own.
class StatementSplitter {
public:
    /// The statements that `line` ends.
    std::vector<SourceStatement> feed(std::string_view line);
    bool is_in_statement() const { return open_.size() > 1 || !open_[0].inside.empty(); }

private:
    void take(Term term);
    void end_statement(bool has_semicolon = false);

    CLexer lexer_;
    std::vector<Term> open_{1};  ///< The statement so far, and then each bracket that is open.
    std::vector<SourceStatement> ended_;
};

}  // namespace vfd
