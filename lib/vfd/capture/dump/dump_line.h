#pragma once

#include <string>

#include "vfd/capture/dump/byte_run.h"
#include "vfd/capture/dump/line_head.h"

// Reading one line of a dump from any tool: a head, then bytes, then perhaps the bytes as text.

namespace vfd {

/// The column of a table that its header calls the data.
struct DataColumn {
    char separator = ',';
    std::size_t index = 0;
    std::size_t columns = 0;  ///< In all.
};

/// What the lines of one dump have in common.
struct DumpLayout {
    RunRules rules;
    std::optional<DataColumn> data_column;

    LineHead usual_head;        ///< The one with the most bytes behind it.
    bool head_repeats = false;  ///< So it is no slip of the hand.
    bool words_follow = false;  ///< Most lines go on with words after their bytes.
    bool text_follows = false;  ///< Most lines that could show it have a text column.
    bool has_0x = false;        ///< Some bytes are written 0x1B.
    bool has_offsets = false;   ///< The last word of a head counts the bytes so far.
};

struct DumpLine {
    enum class Kind {
        Blank,  ///< Or a comment, or a rule.
        Words,  ///< A title, a heading or a message.
        Data,
        Damaged,  ///< Data with something in it that cannot be read.
    };

    Kind kind = Kind::Blank;
    std::vector<DumpWord> words;
    ByteRun run;          ///< Its likeliest bytes, if it has any; also where they were not taken.
    LineHead head;        ///< Of a line without data, this is all of it.
    Bytes bytes_in_head;  ///< What else on the line is written as a byte, such as an address.
    std::string problem;
    std::string remedy;

    bool has_data() const { return kind == Kind::Data || kind == Kind::Damaged; }
    DumpWords data_words() const { return DumpWords(words).subspan(run.first, run.word_count()); }
    /// The word in front of the bytes, or empty.
    std::string_view last_head_word() const {
        return run.first == 0 ? std::string_view() : words[run.first - 1].text;
    }
};

/// The places where `line`, whose words these are, could have its bytes.
std::vector<ByteRun> possible_runs(std::string_view line, DumpWords words,
                                   const DumpLayout& layout);

/// What stands in front of `run`.
LineHead head_of(const ByteRun& run);

/// How strongly `run` suggests that the bytes are there, and not elsewhere on the line.
std::size_t weight_of(const ByteRun& run);

/// The result refers to `text`.
DumpLine read_dump_line(std::string_view text, const DumpLayout& layout);

/// True for a line that numbers the columns: 00 01 02 and so on.
bool is_ruler(DumpWords words);

}  // namespace vfd
