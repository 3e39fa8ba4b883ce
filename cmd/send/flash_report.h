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
    /// Warns of what would not be stored. Throws InputError if the macros cannot fit. `console`
    /// must outlive it.
    FlashReport(const Job& job, const Model& model, std::span<const Item> stream,
                const Console& console);

    /// Once all is delivered: one line on standard error and, if asked for, JSON.
    void print_proof(bool checksum_agreed) const;

private:
    void warn_of_ignored_writes(const Model& model) const;
    /// Why the module may have received it all, and still not have stored it.
    std::vector<std::string> doubts() const;
    std::string line(bool checksum_agreed) const;
    std::string json(bool checksum_agreed) const;

    const Console* console_;
    std::string port_;
    std::string model_name_;
    bool wants_json_;
    bool writes_flash_;
    EepromChanges eeprom_;
    std::size_t size_ = 0;
    std::string sha256_;  ///< Of the stream, as sha256sum gives it.
};

}  // namespace vfd::cmd
