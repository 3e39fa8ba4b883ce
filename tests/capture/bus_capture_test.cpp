#include "capture/captures.h"

using namespace vfd;
using namespace vfd::test;

namespace {

Bytes bus_payload() {
    return read_file(data_path("captures/payload.bin"));
}

CaptureOptions module_at(int address) {
    return {.module_addresses = {address}};
}

}  // namespace

TEST_CASE("sigrok's captures of each bus give the payload") {
    for (const std::string name : {"spi", "spi-samplenum", "spi-transfer", "sync-lsb", "i2c",
                                   "i2c-unfiltered", "i2c-shared-bus"}) {
        CAPTURE(name);
        const Read read = read_capture(data_text("buses/sigrok-" + name + ".txt"), module_at(0x50));
        CHECK(read.sent == bus_payload());
        CHECK(read.line_errors == "");
        CHECK(has(read.doubts, "no address") == (name == "i2c"));
    }
}

TEST_CASE("sigrok's parallel decoder is said to lack the last byte") {
    const Read read = read_capture(data_text("buses/sigrok-parallel.txt"));
    Bytes all_but_last = bus_payload();
    all_but_last.pop_back();
    CHECK(read.sent == all_but_last);
    CHECK(has(read.doubts, "never prints the last byte"));
}

TEST_CASE("MISO is never mixed into the bytes to the module") {
    CHECK(has(refusal(data_text("buses/sigrok-spi-unfiltered.txt")), "-A spi=mosi-data"));
    CHECK(has(refusal(replaced(data_text("dumps/sigrok-spi.txt"), '\n', "\nspi-1: FF\n")),
              "-A spi=mosi-data"));
    const std::string rows =
        "1-9 SPI: MISO data: FF\n1-9 SPI: MOSI bits: 1\n1-9 SPI: MOSI data: 1B\n"
        "1-9 SPI: MOSI transfers: 1B\n";
    CHECK(read_capture(rows).sent == hex("1B"));
    CHECK(read_capture(rows).replies.empty());
    CHECK(read_capture(rows, {.channel = "MISO"}).sent == hex("FF"));
    CHECK(read_capture("Time [s],Packet ID,MOSI,MISO\n0.1,0,,0x1B\n").sent == hex("1B"));
}

TEST_CASE("on a shared I2C bus the module's address is picked, or asked for") {
    const std::string shared = data_text("buses/sigrok-i2c-shared-bus.txt");
    CHECK(read_capture(shared, module_at(0x50)).channel == "0x50");
    CHECK(has(refusal(shared, module_at(0x38)), "--channel with 0x48 or 0x50"));
    CHECK(read_capture(shared, {.channel = "0x50"}).sent == bus_payload());
    CHECK(read_capture(shared, {.channel = "50"}).sent == bus_payload());
}

TEST_CASE("each I2C export leaves out other devices, reads and refused bytes") {
    for (const std::string_view text :
         {"Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n"
          "0.1,,0x70,,Write,NAK\n0.2,0,0x48,0x01,Write,ACK\n0.2,0,0x48,0x02,Write,ACK\n"
          "0.3,1,0x38,0x1B,Write,ACK\n0.4,1,0x38,0x43,Write,NAK\n0.5,2,0x38,0x43,Write,ACK\n"
          "0.6,3,0x38,0x5E,Read,NAK\n",
          "name,type,start_time,duration,\"data\",\"read\",\"address\",\"ack\"\n"
          "I2C,address,0.1,1,,false,0x48,true\nI2C,data,0.2,1,0x01,,,true\nI2C,stop,0.2,1,,,,\n"
          "I2C,address,0.3,1,,false,0x38,true\nI2C,data,0.3,1,0x1B,,,true\n"
          "I2C,data,0.4,1,0x43,,,false\nI2C,data,0.5,1,0x43,,,true\n"
          "I2C,address,0.6,1,,true,0x38,true\nI2C,data,0.6,1,0x5E,,,false\n",
          "Time [s], Analyzer Name, Decoded Protocol Result\n"
          "0.1,I2C,Setup Write to [0x90] + ACK\n0.2,I2C,0x01 + ACK\n"
          "0.3,I2C,Setup Write to ['8' (0x38)] + ACK\n0.3,I2C,'27' (0x1B) + ACK\n"
          "0.4,I2C,0x43 + NAK\n0.5,I2C,0x43 + ACK\n0.6,I2C,Setup Read to [0x38] + ACK\n"
          "0.6,I2C,0x5E + NAK\n",
          "1-2 I²C: Address/Data: Address write: 48\n1-2 I²C: Address/Data: Data write: 01\n"
          "1-2 I²C: Address/Data: Address write: 38\n1-2 I²C: Address/Data: Data write: 1B\n"
          "1-2 I²C: Address/Data: Data write: 43\n1-2 I²C: Bits: 1\n1-2 I²C: Address/Data: NACK\n"
          "1-2 I²C: Address/Data: Data write: 43\n1-2 I²C: Address/Data: Address read: 38\n"
          "1-2 I²C: Address/Data: Data read: 5E\n1-2 I²C: Address/Data: NACK\n"}) {
        CAPTURE(text);
        const Read read = read_capture(text, module_at(0x38));
        CHECK(read.sent == hex("1B 43"));
        CHECK(read.replies == hex("5E"));
        CHECK(read.line_errors == "43H was not acknowledged, and is left out");
    }
}

TEST_CASE("Saleae's parallel export has 16-bit values") {
    CHECK(read_capture("Time [s],Value\n0.1,0x001B\n0.2,0x0040\n").sent == hex("1B 40"));
    CHECK(read_capture("name,type,start_time,duration,data\nP,data,0.1,1,0x000000000000001B\n")
              .sent == hex("1B"));
    CHECK(has(refusal("Time [s],Value\n0.1,0x011B\n"), "only D0 to D7"));
}

TEST_CASE("usbmon: only bulk data to one adapter counts") {
    const std::string log =
        "ffff01 100 S Co:1:005:0 s 40 03 4138 0000 0000 0\n"
        "ffff02 200 S Bo:1:005:2 -115 2 = 1b40\n"
        "ffff03 300 C Bi:1:005:1 0 2 = 0160\n";
    CHECK(read_capture(log).sent == hex("1B 40"));
    const std::string with_disk = log + "ffff04 400 S Bo:1:003:2 -115 512 = 55534243\n";
    CHECK(has(refusal(with_disk), "--channel with 1:003:2 or 1:005:2"));
    CHECK(read_capture(with_disk, {.channel = "1:005:2"}).sent == hex("1B 40"));
}

TEST_CASE("framed SPI gives only the data of the selections that write") {
    const CaptureOptions framed{.spi_is_framed = true};
    for (const char* capture :
         {"spi-1: 00\nspi-1: 44 1B 40\nspi-1: 58 00\nspi-1: 44 44\n",
          "Time [s],Packet ID,MOSI,MISO\n0.1,0,0x44,0x00\n0.2,0,0x1B,0x00\n0.3,0,0x40,0x00\n"
          "0.4,1,0x58,0x00\n0.5,1,0x00,0x00\n0.6,2,0x44,0x00\n0.7,2,0x44,0x00\n",
          "name,type,start_time,duration,\"mosi\",\"miso\"\nSPI,enable,0.1,0,,\n"
          "SPI,result,0.2,0,0x44,0x00\nSPI,result,0.3,0,0x1B,0x00\nSPI,result,0.4,0,0x40,0x00\n"
          "SPI,disable,0.5,0,,\nSPI,enable,0.6,0,,\nSPI,result,0.7,0,0x44,0x00\n"
          "SPI,result,0.8,0,0x44,0x00\n"}) {
        CHECK(read_capture(capture, framed).sent == hex("1B 40 44"));
    }
    CHECK(has(refusal(data_text("buses/sigrok-spi.txt"), framed), "-A spi=mosi-transfer"));
}
