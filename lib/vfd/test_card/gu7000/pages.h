#pragma once

#include "vfd/test_card/sheet.h"

namespace vfd::gu7000 {

const CardFamily& card_family();

}  // namespace vfd::gu7000
