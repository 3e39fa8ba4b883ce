#include "vfd/script/eeprom_rules.h"

#include "vfd/script/k61x/eeprom_rules.h"

namespace vfd {

int most_macros() {
    return k61x::macro_count;
}

std::unique_ptr<EepromRules> EepromRules::create(const Model& model) {
    if (model.has(Feature::Eeprom)) {
        return std::make_unique<k61x::EepromRules>(model);
    }
    return nullptr;
}

}  // namespace vfd
