#include "rtl.h"

#include <algorithm>
#include <new>
#include <string>

#include <verilated.h>

#include "Vbu97540_pair.h"
#include "Vbu97540_single.h"
#include "Vbu97931fv.h"
#include "Vbu97981kv.h"
#include "Vbu97981muv.h"

struct sg_rtl {
    virtual ~sg_rtl() = default;

    virtual void power(bool on) = 0;
    virtual void set_input(sg_rtl_input input, bool high) = 0;
    virtual void tick() = 0;
    virtual size_t read(sg_rtl_outputs &outputs) const = 0; /* returns the pin count */

    virtual void load_nibbles(const uint8_t *, const uint8_t *)
    {
    }

    virtual void load_bits(const uint8_t *, const uint8_t *)
    {
    }

    virtual void set_key(unsigned, bool)
    {
    }
};

namespace
{

/* Left alone, a context starts a worker thread for each core. */
struct SingleThreadContext : VerilatedContext {
    SingleThreadContext()
    {
        threads(1);
    }
};

void assign_bit(EData *words, size_t bit, bool value)
{
    const EData mask = EData{1} << (bit % VL_EDATASIZE);
    const size_t word = bit / VL_EDATASIZE;

    words[word] = value ? words[word] | mask : words[word] & ~mask;
}

/* The ports that both families have. */
template <class Model> class Chip : public sg_rtl
{
  public:
    ~Chip() override
    {
        top.final();
    }

    void power(bool on) override
    {
        drive(top.por_ni, on);
    }

    void tick() override
    {
        pulse(top.osc_i);
    }

  protected:
    /* A simulated reset acts on its falling edge, so it has to be high first. */
    void first_power_on()
    {
        drive(top.por_ni, true);
        pulse(top.apply_i);
        drive(top.por_ni, false);
        drive(top.por_ni, true);
    }

    void drive(CData &port, bool high)
    {
        port = high;
        top.eval();
    }

    void pulse(CData &port)
    {
        drive(port, true);
        drive(port, false);
    }

    SingleThreadContext context;
    Model top{&context};
};

template <class Model, size_t Leds, bool HasPwmout> class ThreeWire final : public Chip<Model>
{
    using Chip<Model>::top;
    using Chip<Model>::drive;

    static constexpr size_t COMS = 4;
    static constexpr size_t SEGS = sizeof top.seg_o;

  public:
    explicit ThreeWire(sg_rtl_options options)
    {
        top.commit_falling_i = options.commit_falling;
        top.csb_i = 1;
        top.inhb_i = 1;
        this->first_power_on();
    }

    void load_nibbles(const uint8_t *display, const uint8_t *blink) override
    {
        for (size_t com = 0; com < COMS; com++) {
            for (size_t seg = 0; seg < SEGS; seg++) {
                assign_bit(top.display_image_i, com * SEGS + seg, (display[seg] >> com) & 1);
                assign_bit(top.blink_image_i, com * SEGS + seg, (blink[seg] >> com) & 1);
            }
        }

        this->pulse(top.preload_i);
    }

    void set_input(sg_rtl_input input, bool high) override
    {
        switch (input) {
        case SG_RTL_SELECT:
            return drive(top.csb_i, high);
        case SG_RTL_SCL:
            return drive(top.scl_i, high);
        case SG_RTL_DATA:
            return drive(top.sd_i, high);
        case SG_RTL_INHB:
            top.inhb_i = high;
            return this->pulse(top.apply_i);
        case SG_RTL_CLKIN:
            return drive(top.clkin_i, high);
        }
    }

    size_t read(sg_rtl_outputs &outputs) const override
    {
        uint8_t *level = outputs.level;

        level = std::copy_n(&top.com_o[0], COMS, level);
        level = std::copy_n(&top.seg_o[0], SEGS, level);
        level = std::copy_n(&top.led_o[0], Leds, level);
        if (HasPwmout) {
            *level++ = top.pwmout_o;
        }

        outputs.drive_code[0] = top.regulator_o;
        outputs.drive_code[1] = 0;
        return static_cast<size_t>(level - outputs.level);
    }
};

template <class Model, bool HasSlave> class Bu97540 final : public Chip<Model>
{
    using Chip<Model>::top;
    using Chip<Model>::drive;

    /* Appends the levels of S`first` to S`last`. */
    static uint8_t *append(uint8_t *level, const CData *s1, size_t first, size_t last)
    {
        return std::copy(s1 + first - 1, s1 + last, level);
    }

  public:
    explicit Bu97540(sg_rtl_options options)
    {
        top.dt_swap_i = options.dt_swap;
        top.diodes_i = !options.no_diodes;
        this->first_power_on();
    }

    void load_bits(const uint8_t *master, const uint8_t *slave) override
    {
        for (size_t bit = 0; bit < SG_RTL_DISPLAY_BITS; bit++) {
            assign_bit(top.master_image_i, bit, master[bit] != 0);
            assign_bit(top.slave_image_i, bit, slave != nullptr && slave[bit] != 0);
        }

        this->pulse(top.preload_i);
    }

    void set_input(sg_rtl_input input, bool high) override
    {
        switch (input) {
        case SG_RTL_SELECT:
            return drive(top.sce_i, high);
        case SG_RTL_SCL:
            return drive(top.scl_i, high);
        case SG_RTL_DATA:
            return drive(top.sdi_i, high);
        case SG_RTL_INHB:
            return;
        case SG_RTL_CLKIN:
            return drive(top.osc_in_i, high);
        }
    }

    void set_key(unsigned key, bool down) override
    {
        if (key >= 1 && key <= SG_RTL_KEYS) {
            assign_bit(&top.keys_i, key - 1, down);
            this->pulse(top.apply_i);
        }
    }

    size_t read(sg_rtl_outputs &outputs) const override
    {
        const CData *master = &top.master_s_o[0];
        const CData *slave = &top.slave_s_o[0];
        uint8_t *level = outputs.level;

        /* COM1-5 are S71 down to S67. */
        level = append(level, master, 67, 71);
        std::reverse(outputs.level, level);

        level = append(level, master, 1, 65);
        level = append(level, master, 67, 67);
        level = append(level, master, 72, 73);
        *level++ = top.sdo_o;
        if (HasSlave) {
            level = append(level, slave, 1, 63);
            level = append(level, slave, 66, 73);
        }

        outputs.drive_code[0] = top.master_contrast_o;
        outputs.drive_code[1] = top.slave_contrast_o;
        return static_cast<size_t>(level - outputs.level);
    }
};

sg_rtl *create(const std::string &part, sg_rtl_options options)
{
    if (part == "bu97981kv" || part == "bu97981gu") {
        return new ThreeWire<Vbu97981kv, 3, true>(options);
    }
    if (part == "bu97981muv") {
        return new ThreeWire<Vbu97981muv, 3, false>(options);
    }
    if (part == "bu97931fv") {
        return new ThreeWire<Vbu97931fv, 1, false>(options);
    }
    if (part == "bu97540kv" && options.slave) {
        return new Bu97540<Vbu97540_pair, true>(options);
    }
    if (part == "bu97540kv") {
        return new Bu97540<Vbu97540_single, false>(options);
    }
    return nullptr;
}

} /* namespace */

sg_rtl *sg_rtl_open(const char *part, sg_rtl_options options)
{
    try {
        return create(part, options);
    } catch (const std::bad_alloc &) {
        return nullptr;
    }
}

void sg_rtl_close(sg_rtl *rtl)
{
    delete rtl;
}

void sg_rtl_power(sg_rtl *rtl, bool on)
{
    rtl->power(on);
}

void sg_rtl_load_nibbles(sg_rtl *rtl, const uint8_t *display, const uint8_t *blink)
{
    rtl->load_nibbles(display, blink);
}

void sg_rtl_load_bits(sg_rtl *rtl, const uint8_t *master, const uint8_t *slave)
{
    rtl->load_bits(master, slave);
}

void sg_rtl_set_input(sg_rtl *rtl, sg_rtl_input input, bool high)
{
    rtl->set_input(input, high);
}

void sg_rtl_set_key(sg_rtl *rtl, unsigned key, bool down)
{
    rtl->set_key(key, down);
}

void sg_rtl_tick(sg_rtl *rtl)
{
    rtl->tick();
}

size_t sg_rtl_pin_count(const sg_rtl *rtl)
{
    sg_rtl_outputs outputs;

    return rtl->read(outputs);
}

void sg_rtl_read(const sg_rtl *rtl, sg_rtl_outputs *outputs)
{
    rtl->read(*outputs);
}
