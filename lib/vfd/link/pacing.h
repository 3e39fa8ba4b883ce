#pragma once

#include <optional>

#include "vfd/link/options.h"
#include "vfd/protocol/model.h"

namespace vfd {

/// The slowest module that a transfer allows for.
struct Pacing {
    Model firmware;
    int buffer = 0;
    int margin_percent = 0;         ///< On top of each busy time.
    Duration unknown_macro_time{};  ///< For running a macro that this transfer did not store.
    /// One that is as slow, but after other bytes. The transfer allows for both.
    std::optional<Model> other_firmware;

    static Pacing for_options(const Model& model, const SendOptions& options);
};

}  // namespace vfd
