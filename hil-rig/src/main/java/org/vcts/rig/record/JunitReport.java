package org.vcts.rig.record;

import java.io.StringWriter;
import java.util.List;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.vcts.proto.input.Words;

/** The verdict as a JUnit report, with one test case for each rule and expectation. */
public final class JunitReport {
    static final String FORMAT = "vcts-junit/1";

    private JunitReport() {}

    public static String of(Summary summary) {
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeCharacters("\n");
            xml.writeComment(" " + FORMAT + " ");
            xml.writeCharacters("\n");
            writeSuite(xml, summary);
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
        return text + "\n";
    }

    private static void writeSuite(XMLStreamWriter xml, Summary summary) throws XMLStreamException {
        String invalidReason = summary.verdict().equals(Summary.INVALID) ? summary.invalidReason() : null;
        long failures = summary.violations().stream()
                .map(Summary.Finding::kind)
                .distinct()
                .count();
        xml.writeStartElement("testsuite");
        xml.writeAttribute("name", printable(summary.name()));
        xml.writeAttribute("tests", Integer.toString(summary.checks().size()));
        xml.writeAttribute("failures", Long.toString(invalidReason == null ? failures : 0));
        xml.writeAttribute(
                "errors",
                Integer.toString(invalidReason == null ? 0 : summary.checks().size()));
        xml.writeAttribute("time", Words.number(summary.wallS(), 3));
        for (String kind : summary.checks()) {
            xml.writeCharacters("\n  ");
            xml.writeStartElement("testcase");
            xml.writeAttribute("classname", printable(summary.name()));
            xml.writeAttribute("name", kind);
            List<String> found = summary.violations().stream()
                    .filter(violation -> violation.kind().equals(kind))
                    .map(Summary.Finding::describe)
                    .toList();
            if (invalidReason != null) {
                writeProblem(xml, "error", List.of(invalidReason));
            } else if (!found.isEmpty()) {
                writeProblem(xml, "failure", found);
            }
            xml.writeEndElement();
        }
        xml.writeCharacters("\n");
        xml.writeEndElement();
    }

    private static void writeProblem(XMLStreamWriter xml, String element, List<String> lines)
            throws XMLStreamException {
        xml.writeStartElement(element);
        xml.writeAttribute("message", printable(lines.get(0)));
        xml.writeCharacters(lines.stream().map(JunitReport::printable).collect(Collectors.joining("\n")));
        xml.writeEndElement();
    }

    /** XML has no way to write most control characters. */
    private static String printable(String text) {
        return text.replaceAll("\\p{Cntrl}", " ");
    }
}
