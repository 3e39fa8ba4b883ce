#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "vfd/c_source/lexer.h"

namespace vfd {

struct SourceStatement {
    std::vector<std::string> tokens;  ///< As SourceTokens describes them. Never empty.
    bool has_semicolon = false;
};

/// Cuts program text at semicolons, the braces of blocks, and line ends outside brackets. A block's
/// closing brace is a statement of its own.
class StatementSplitter {
public:
    /// The statements that `line` ends.
    std::vector<SourceStatement> feed(std::string_view line);
    bool is_in_statement() const { return !statement_.tokens.empty(); }

private:
    void take(const CToken& token, bool touches_last, std::string_view rest);
    void end_statement();

    CLexer lexer_;
    SourceStatement statement_;
    std::vector<SourceStatement> ended_;
    int depth_ = 0;
};

}  // namespace vfd
