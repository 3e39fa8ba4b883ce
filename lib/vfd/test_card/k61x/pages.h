#pragma once

#include "vfd/test_card/sheet.h"

namespace vfd::k61x {

const CardFamily& card_family();

}  // namespace vfd::k61x
