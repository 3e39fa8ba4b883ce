#include "vfd/protocol/command.h"

#include <algorithm>

namespace vfd {

const Word* WordGroup::word_for(int value) const {
    const auto found = std::find_if(words.begin(), words.end(),
                                    [&](const Word& word) { return word.value == (value & mask); });
    return found == words.end() ? nullptr : &*found;
}

bool Operand::has_words_for(int value) const {
    int unspelled = value;
    for (const WordGroup& group : groups) {
        const bool is_left_out = group.optional && (value & group.mask) == 0;
        if (group.word_for(value) == nullptr && !is_left_out) {
            return false;
        }
        unspelled &= ~group.mask;
    }
    return !groups.empty() && unspelled == 0;
}

Command make_command(const CommandSpec& spec, std::initializer_list<int> args, Bytes data) {
    Command command{.spec = &spec, .data = std::move(data)};
    std::copy(args.begin(), args.end(), command.args.begin());
    return command;
}

}  // namespace vfd
