package org.planetfix.report.page;

import org.planetfix.estimation.Finding;
import org.planetfix.files.text.Keyword;

/**
 * Something that the reader of a result should know.
 *
 * @param kind for scripts, in lower case with hyphens
 * @param grave whether it makes the result not to be trusted
 * @param text for people, in whole sentences
 */
public record Remark(String kind, boolean grave, String text) {

    /** One of the filter's findings, followed by any advice. */
    public static Remark of(Finding finding, Advice.Reader reader) {
        String advice = Advice.on(finding.kind()).to(reader);
        return new Remark(
                Keyword.of(finding.kind()), finding.kind().isGrave(), (finding.text() + " " + advice).strip());
    }

    Json json() {
        return Json.of("kind", kind).with("grave", grave).with("text", text);
    }
}
