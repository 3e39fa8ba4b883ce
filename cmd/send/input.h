#pragma once

#include <span>

#include "common/console.h"
#include "options/connection_options.h"
#include "send/flash_report.h"
#include "send/job.h"
#include "vfd/link/guard.h"

namespace vfd::cmd {

inline constexpr std::size_t largest_eeprom_stream = std::size_t{1} << 20;

/// A module that is left inside a macro's definition would store the second attempt.
inline constexpr std::string_view half_written_eeprom =
    "the EEPROM may now be unlocked and partly written; switch the module off and on, and only "
    "then send the whole stream again";

/// The files to send, examined as far as they can be before a port is opened.
struct Input {
    /// If the job writes EEPROM, it reads and checks them all. Refusals throw InputError, and
    /// UsageError if `model` cannot do the job.
    Input(const Job& job, const Model& model, const Console& console);

    /// The connection's, with verification if this input needs it.
    SendOptions options_for(const Connection& connection) const;

    std::vector<std::string> paths;
    std::optional<std::uint64_t> size = 0;     ///< Unless some file is a pipe.
    std::optional<std::vector<Item>> checked;  ///< All of it, if EEPROM writes are allowed.
    std::optional<FlashReport> report;         ///< Of what is `checked`.
    bool needs_verifying = false;
    /// An empty input to a flash is most likely from a program before us that failed.
    bool refuses_empty_file = false;
};

/// The error for Input::refuses_empty_file.
InputError empty_flash(const std::string& name);

/// One that also names a file that is no stream for `model`, which must outlive it.
Guard input_guard(const Model& model, bool allows_eeprom, Guard::Warn warn = {});

/// True for a pipe or a device, which cannot be read twice.
bool is_live(const std::string& path);

/// Looks for what `guard` would refuse in the files up to the first live one, and consumes none.
void screen_ahead(std::span<const std::string> paths, Guard guard);

}  // namespace vfd::cmd
