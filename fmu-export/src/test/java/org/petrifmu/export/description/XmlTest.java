package org.petrifmu.export.description;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.petrifmu.io.xml.XmlWriter;

class XmlTest {
    @Property(seed = "1")
    void everyFiniteNumberComesBackExactly(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits * 0x9E3779B97F4A7C15L);
        if (Double.isFinite(value)) {
            assertThat(Double.parseDouble(XmlWriter.number(value))).isEqualTo(value);
        }
    }
}
