#pragma once

#include <cstdint>
#include <deque>
#include <optional>

#include "vfd/capture/capture_reader.h"
#include "vfd/trace/remark.h"

namespace vfd {

/// Finds the settings of the host's port that keep the program's bytes from the module.
class PortCheck {
public:
    /// `model` must outlive it. `module_baud` is the rate that the module is taken to have.
    PortCheck(const Model& model, int module_baud, bool packets)
        : model_(&model), module_baud_(module_baud), packets_(packets) {}

    /// A write to the port, before its bytes are decoded.
    void written(const PortWrite& write, std::uint64_t offset, Remarks& out);

    /// True if the port spoiled `item`.
    bool check(const Item& item, Remarks& out) { return !is_idle() && check_output(item, out); }
    bool is_idle() const { return !is_unknown_ && altered_.empty(); }

private:
    void check_settings(const PortSettings& settings, std::uint64_t offset, Remarks& out) const;
    bool check_output(const Item& item, Remarks& out);

    const Model* model_;
    int module_baud_;
    bool packets_;
    std::optional<PortSettings> checked_;
    std::deque<std::uint64_t> altered_;  ///< Offsets that no item has reached yet.
    bool is_unknown_ = false;
    bool has_noted_unknown_ = false;
};

}  // namespace vfd
