#pragma once

#include <optional>

#include "common/console.h"
#include "options/command_line.h"
#include "vfd/protocol/model.h"
#include "vfd/raster/mounting.h"

namespace vfd::cmd {

/// --test-card and --page.
class TestCardOptions {
public:
    explicit TestCardOptions(CommandLine& line);

    /// Throws UsageError.
    void check(bool has_other_work) const;
    bool is_wanted() const { return is_wanted_; }

    /// Writes the card to standard output, and the key to its pages to standard error. The card
    /// is never turned, as it tries the module's own commands and tells how that is mounted.
    void show(const Model& model, Mounting mounting, const Console& console) const;

private:
    bool is_wanted_ = false;
    std::optional<int> page_;
};

}  // namespace vfd::cmd
