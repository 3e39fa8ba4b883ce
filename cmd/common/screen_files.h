#pragma once

#include <string>

#include "options/command_line.h"
#include "vfd/emulator/emulator.h"
#include "vfd/raster/mounting.h"

namespace vfd::cmd {

/// --png, --pbm and --upside-down, which vfd-decode and vfd-sim share.
struct ScreenFiles {
    std::string png;
    std::string pbm;
    Mounting mounting;

    explicit ScreenFiles(CommandLine& line);

    bool any() const { return !png.empty() || !pbm.empty(); }
    int count_on_output() const { return (png == "-" ? 1 : 0) + (pbm == "-" ? 1 : 0); }

    /// Throws now if a file could not be saved later.
    void check() const;
    void save(const Emulator& emulator) const;
};

/// Throws UsageError if standard output is a terminal window.
void refuse_binary_on_window(std::string_view what);

}  // namespace vfd::cmd
