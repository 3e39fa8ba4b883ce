// SPDX-License-Identifier: GPL-2.0
//
// Two SPI controllers, an I2C adapter and a GPIO chip, which hand every operation to the program
// that holds /dev/vfdbus. They put Linux's own spidev, i2c-dev and GPIO drivers between vfd-send
// and a virtual module. This is for tests alone: load it only inside a virtual machine.

#include "vfdbus.h"

#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/irq.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/poll.h>
#include <linux/spi/spi.h>
#include <linux/uaccess.h>

#define HEADER_SIZE offsetof(struct VfdbusRequest, data)

// The far side: the program that holds /dev/vfdbus.

static struct VfdbusRequest request;
static enum { ABSENT, IDLE, ASKED, TAKEN, ANSWERED } far_side = ABSENT;
static DEFINE_MUTEX(one_request_at_a_time);
static DECLARE_WAIT_QUEUE_HEAD(far_side_changed);

static bool move_far_side(int from, int to) {
    const bool moved = cmpxchg(&far_side, from, to) == from;
    wake_up_all(&far_side_changed);
    return moved;
}

// There is no time limit, because the virtual machine may be kept waiting for any length of time.
static int ask(enum VfdbusOperation operation, u32 target, u32 value, const void* sent,
               void* received, size_t length) {
    int result = -ENXIO;
    if (length > sizeof request.data) {
        return -EMSGSIZE;
    }
    mutex_lock(&one_request_at_a_time);
    request.operation = operation;
    request.target = target;
    request.value = value;
    request.length = length;
    request.result = 0;
    if (sent) {
        memcpy(request.data, sent, length);
    } else {
        memset(request.data, 0, length);
    }
    if (move_far_side(IDLE, ASKED)) {
        wait_event(far_side_changed, far_side != ASKED && far_side != TAKEN);
    }
    if (move_far_side(ANSWERED, IDLE)) {
        result = request.result;
    }
    if (received && result >= 0) {
        memcpy(received, request.data, length);
    }
    mutex_unlock(&one_request_at_a_time);
    return result;
}

static int tell(enum VfdbusOperation operation, u32 target, u32 value) {
    return ask(operation, target, value, NULL, NULL, 0);
}

static int far_side_open(struct inode* inode, struct file* file) {
    return move_far_side(ABSENT, IDLE) ? 0 : -EBUSY;
}

static int far_side_release(struct inode* inode, struct file* file) {
    WRITE_ONCE(far_side, ABSENT);
    wake_up_all(&far_side_changed);
    return 0;
}

static __poll_t far_side_poll(struct file* file, poll_table* table) {
    poll_wait(file, &far_side_changed, table);
    return far_side == ASKED ? EPOLLIN : 0;
}

static ssize_t far_side_read(struct file* file, char __user* to, size_t size, loff_t* offset) {
    if (!move_far_side(ASKED, TAKEN)) {
        return -EAGAIN;
    }
    size = min(size, HEADER_SIZE + request.length);
    return copy_to_user(to, &request, size) ? -EFAULT : size;
}

static ssize_t far_side_write(struct file* file, const char __user* from, size_t size,
                              loff_t* offset) {
    if (far_side != TAKEN || size > sizeof request) {
        return -EINVAL;
    }
    if (copy_from_user(&request, from, size)) {
        return -EFAULT;
    }
    move_far_side(TAKEN, ANSWERED);
    return size;
}

static struct gpio_chip gpio_chip;

static long far_side_ioctl(struct file* file, unsigned command, unsigned long line) {
    int interrupt;
    if (command != VFDBUS_FALLING_EDGE || line >= VfdbusLines) {
        return -EINVAL;
    }
    interrupt = irq_find_mapping(gpio_chip.irq.domain, line);
    if (interrupt && irq_get_trigger_type(interrupt) == IRQ_TYPE_EDGE_FALLING) {
        handle_nested_irq(interrupt);
    }
    return 0;
}

static const struct file_operations far_side_operations = {
    .owner = THIS_MODULE,
    .open = far_side_open,
    .release = far_side_release,
    .poll = far_side_poll,
    .read = far_side_read,
    .write = far_side_write,
    .unlocked_ioctl = far_side_ioctl,
};

static struct miscdevice far_side_device = {
    .minor = MISC_DYNAMIC_MINOR,
    .name = "vfdbus",
    .fops = &far_side_operations,
};

// SPI

static int spi_transfer(struct spi_controller* controller, struct spi_device* device,
                        struct spi_transfer* transfer) {
    return ask(VfdbusSpiTransfer, transfer->speed_hz, device->mode & SPI_MODE_X_MASK,
               transfer->tx_buf, transfer->rx_buf, transfer->len);
}

static void spi_select(struct spi_device* device, bool level) {
    tell(VfdbusSpiSelect, 0, level);
}

static int add_spi_controller(struct device* parent, int bus_number, u32 mode_bits) {
    // spidev binds only to the parts that it lists, and this is one of them.
    struct spi_board_info part = {.modalias = "dh2228fv", .max_speed_hz = 125000000};
    struct spi_controller* controller = __devm_spi_alloc_controller(parent, 0, false);
    int error;
    if (!controller) {
        return -ENOMEM;
    }
    controller->bus_num = bus_number;
    controller->num_chipselect = 1;
    controller->mode_bits = mode_bits;
    controller->bits_per_word_mask = SPI_BPW_MASK(8);
    controller->transfer_one = spi_transfer;
    controller->set_cs = spi_select;
    error = devm_spi_register_controller(parent, controller);
    if (error) {
        return error;
    }
    return spi_new_device(controller, &part) ? 0 : -ENODEV;
}

// I2C

static int i2c_transfer_messages(struct i2c_adapter* adapter, struct i2c_msg* messages, int count) {
    for (struct i2c_msg* message = messages; message < messages + count; ++message) {
        int result;
        if (message->flags & I2C_M_RD) {
            result = ask(VfdbusI2cRead, message->addr, 0, NULL, message->buf, message->len);
        } else {
            result = ask(VfdbusI2cWrite, message->addr, 0, message->buf, NULL, message->len);
        }
        if (result < 0) {
            return result;
        }
    }
    return count;
}

static u32 i2c_functionality(struct i2c_adapter* adapter) {
    return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm i2c_algorithm = {
    .master_xfer = i2c_transfer_messages,
    .functionality = i2c_functionality,
};

// Some USB adapters have a limit like this.
static const struct i2c_adapter_quirks i2c_limits = {.max_write_len = 24};

static struct i2c_adapter i2c_adapter = {
    .owner = THIS_MODULE,
    .algo = &i2c_algorithm,
    .quirks = &i2c_limits,
    .name = "vfdbus",
};

// GPIO

static int line_get(struct gpio_chip* chip, unsigned line) {
    return tell(VfdbusGpioGet, BIT(line), 0);
}

static void line_set(struct gpio_chip* chip, unsigned line, int level) {
    tell(VfdbusGpioDrive, BIT(line), level ? BIT(line) : 0);
}

static void lines_set(struct gpio_chip* chip, unsigned long* lines, unsigned long* levels) {
    tell(VfdbusGpioDrive, *lines, *levels & *lines);
}

static int line_make_output(struct gpio_chip* chip, unsigned line, int level) {
    line_set(chip, line, level);
    return 0;
}

// A line that is given back stops being driven, as on a Raspberry Pi.
static void line_free(struct gpio_chip* chip, unsigned line) {
    tell(VfdbusGpioRelease, BIT(line), 0);
}

static int line_make_input(struct gpio_chip* chip, unsigned line) {
    line_free(chip, line);
    return 0;
}

static struct gpio_chip gpio_chip = {
    .owner = THIS_MODULE,
    .label = "vfdbus",
    .base = -1,
    .ngpio = VfdbusLines,
    .can_sleep = true,
    .get = line_get,
    .set = line_set,
    .set_multiple = lines_set,
    .direction_output = line_make_output,
    .direction_input = line_make_input,
    .free = line_free,
};

static void ignore_masking(struct irq_data* interrupt) {}

static int take_falling_edges(struct irq_data* interrupt, unsigned type) {
    return type == IRQ_TYPE_EDGE_FALLING ? 0 : -EINVAL;
}

static const struct irq_chip interrupt_chip = {
    .name = "vfdbus",
    .irq_mask = ignore_masking,
    .irq_unmask = ignore_masking,
    .irq_set_type = take_falling_edges,
    .flags = IRQCHIP_IMMUTABLE,
};

static int add_gpio_chip(struct device* parent) {
    static char spellings[VfdbusLines][sizeof "GPIO99"];
    static const char* names[VfdbusLines];
    for (int line = 0; line < VfdbusLines; ++line) {
        snprintf(spellings[line], sizeof spellings[line], "GPIO%d", line);
        names[line] = spellings[line];
    }
    gpio_chip.names = names;
    gpio_chip.parent = parent;
    gpio_irq_chip_set_chip(&gpio_chip.irq, &interrupt_chip);
    gpio_chip.irq.threaded = true;
    gpio_chip.irq.handler = handle_simple_irq;
    return devm_gpiochip_add_data(parent, &gpio_chip, NULL);
}

// The board. Removing it removes all that it was given.

static struct platform_device* board;

static int add_devices(struct device* parent) {
    // As on a Raspberry Pi, neither sends the lowest bit first, and the second lacks modes 1 and 3.
    int error = add_spi_controller(parent, 0, SPI_CPOL | SPI_CPHA | SPI_CS_HIGH);
    if (!error) {
        error = add_spi_controller(parent, 1, SPI_CPOL | SPI_CS_HIGH);
    }
    if (!error) {
        error = devm_i2c_add_adapter(parent, &i2c_adapter);
    }
    if (!error) {
        error = add_gpio_chip(parent);
    }
    if (!error) {
        error = misc_register(&far_side_device);
    }
    return error;
}

static int __init vfdbus_init(void) {
    int error;
    board = platform_device_register_simple("vfdbus", PLATFORM_DEVID_NONE, NULL, 0);
    if (IS_ERR(board)) {
        return PTR_ERR(board);
    }
    error = add_devices(&board->dev);
    if (error) {
        platform_device_unregister(board);
    }
    return error;
}

static void __exit vfdbus_exit(void) {
    misc_deregister(&far_side_device);
    platform_device_unregister(board);
}

module_init(vfdbus_init);
module_exit(vfdbus_exit);
MODULE_DESCRIPTION("SPI, I2C and GPIO devices that a test program answers for");
MODULE_LICENSE("GPL");
