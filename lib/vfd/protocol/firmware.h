#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "vfd/protocol/model.h"

// What we know of a module's firmware is a range. A Model holds one firmware from that range: the
// typical one, unless it has been through these functions.

namespace vfd {

/// One way in which real firmware may differ from the typical one.
struct FirmwareVariant {
    std::string_view name;
    std::string_view summary;
    bool (*applies_to)(const Model&);
    void (*apply)(Model&);
    /// The techniques that are on by default and draw wrongly on it, as --avoid takes them.
    std::string_view needs_avoiding{};
};

/// The ends of the timing range, then the other answer to each open question.
std::span<const FirmwareVariant> firmware_variants();

/// `model` with each variant in the comma-separated `names`. Throws UsageError.
Model with_firmware(Model model, std::string_view names);

/// `model` with every time at the slow end of its range.
Model at_slowest(Model model);

/// The firmware whose busy line shows least.
Model at_least_busy(Model model);

/// `model` under the other answer to each open question that decides which bytes keep it busy.
/// Nothing if it has no such question.
std::optional<Model> with_other_busy_bytes(const Model& model);

}  // namespace vfd
