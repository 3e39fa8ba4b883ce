#pragma once

#include <bitset>

#include "vfd/script/eeprom_rules.h"
#include "vfd/script/k61x/store.h"

namespace vfd::k61x {

class EepromRules final : public vfd::EepromRules {
public:
    explicit EepromRules(const Model& model) : model_(&model) {}

    Decoder body_decoder() const override;
    Bytes body_from_stream(ByteSpan stream, std::string_view name) const override;
    Bytes compile_body(int number, ByteSpan body) override;
    std::string doubt_about(const Command& command) override;
    std::string doubt_about_space() const override;
    Flash flash(const std::vector<StoredMacro>& macros, StoreOptions options) const override;

private:
    const Model* model_;
    MacroSpace space_;
    std::bitset<macro_count> leaves_hex_mode_off_;
};

}  // namespace vfd::k61x
