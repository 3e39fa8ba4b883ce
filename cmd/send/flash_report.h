#pragma once

#include <span>
#include <string>
#include <vector>

#include "common/console.h"
#include "send/job.h"
#include "vfd/script/eeprom_changes.h"

namespace vfd::cmd {

/// What a run with --write-eeprom says of its stream.
class FlashReport {
public:
    /// What came back from the module.
    struct Outcome {
        bool checksum_agreed = false;
        std::size_t replies = 0;  ///< Besides keys, and the sums that were compared.
    };

    /// Warns of what would not be stored. Throws InputError if the macros cannot fit. `console`
    /// must outlive it.
    FlashReport(const Job& job, const Model& model, std::span<const Item> stream,
                const Console& console);

    /// Once all is delivered: one line on standard error and, if asked for, JSON.
    void print_proof(const Outcome& outcome) const;
    bool wants_json() const { return wants_json_; }

private:
    void warn_of_ignored_writes(const Model& model) const;
    /// Why the module may have received it all, and still not have stored it.
    std::vector<std::string> doubts(const Outcome& outcome) const;
    std::string line(const Outcome& outcome) const;
    std::string json(const Outcome& outcome) const;

    const Console* console_;
    std::string port_;
    std::string model_name_;
    bool wants_json_;
    bool writes_flash_;
    EepromChanges eeprom_;
    std::size_t questions_ = 0;  ///< A K61x's commands that ask for a reply.
    std::size_t size_ = 0;
    std::string sha256_;  ///< Of the stream, as sha256sum gives it.
};

}  // namespace vfd::cmd
