#pragma once

#include "vfd/capture/dump/dump_words.h"

// Finding bytes in one line, without knowing the others.

namespace vfd {

/// What follows the bytes on a line.
enum class Tail {
    Nothing,
    Text,      ///< The same bytes again, as characters.
    Comment,   ///< After #, // or the like.
    Ellipsis,  ///< The tool left bytes out.
    Words,     ///< Anything else.
};

/// Neighbouring words that all spell bytes.
struct ByteRun {
    std::size_t first = 0;  ///< The index of its first word.
    std::size_t end = 0;    ///< One past its last.
    Bytes bytes;
    std::string_view before;  ///< All of the line in front of it.
    std::string_view after;
    Tail tail = Tail::Nothing;
    int unmistakable_words = 0;

    std::size_t word_count() const { return end - first; }
};

struct RunRules {
    Spelling spelling = Spelling::Hex;
    /// So many words at the start of a line count lines, bytes or time.
    std::size_t counter_words = 0;
    /// Each line has one byte, and then the same byte in another spelling.
    bool repeats_byte = false;
};

/// The runs among `words`, which are those of `line`, up to any comment or text column.
std::vector<ByteRun> find_runs(std::string_view line, DumpWords words, const RunRules& rules);

/// True if `word` is `byte` as a character, by name, or in decimal, hex or binary.
bool is_other_spelling_of(Byte byte, std::string_view word);

/// True if `gap` could lie between two bytes of a list.
bool is_list_gap(std::string_view gap);

/// True if `text` has the same letters and digits as `bytes`, in the same order.
bool shows_same_letters(std::string_view text, ByteSpan bytes);

}  // namespace vfd
