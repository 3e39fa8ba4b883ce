#pragma once

#include <cstddef>
#include <string>

#include "common/console.h"

namespace vfd::cmd {

/// Shows the module's replies, a line each.
class ReplyOutput {
public:
    /// They go to `console`, which must outlive it, if standard output `is_for_json`.
    ReplyOutput(const Console& console, bool is_for_json)
        : console_(&console), is_for_json_(is_for_json) {}

    /// Throws like print.
    void show(const std::string& line) {
        count_besides_keys_ += line.starts_with("key ") ? 0 : 1;
        if (is_for_json_) {
            console_->note("reply: " + line);
        } else {
            print(line + "\n");
        }
    }

    std::size_t count_besides_keys() const { return count_besides_keys_; }

private:
    const Console* console_;
    bool is_for_json_;
    std::size_t count_besides_keys_ = 0;
};

}  // namespace vfd::cmd
