package dev.biu.engine.tailwind;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class CandidatesTest {

    @Provide
    Arbitrary<String> classes() {
        return Arbitraries.of(
                "flex",
                "-mt-1.5",
                "w-1/2",
                "p-4!",
                "!p-4",
                "2xl:hover:underline",
                "*:p-2",
                "**:p-2",
                "@md:grid",
                "@container/main",
                "@[30rem]:flex",
                "from-10%",
                "bg-(--brand)/50",
                "bg-black/[0.3]",
                "[mask-type:alpha]",
                "[&>p:nth-child(2)]:mt-0",
                "data-[state=open]:block",
                "bg-[url('/a.png')]",
                "before:content-['→']",
                "grid-cols-[repeat(2,minmax(0,1fr))]",
                "group-hover/item:visible",
                "--color-red-500");
    }

    @Provide
    Arbitrary<String> places() {
        return Arbitraries.of(
                "<p class=\"X\">",
                "<p class=X>",
                "<p class='a X b'>",
                "clsx({ \"X\": on })",
                "['a','X']",
                "`${a} X`",
                "`${on?\"X\":\"\"}`",
                "th:classappend=\"${on} ? 'X' : ''\"",
                "{{#if a}}X{{/if}}",
                "<#if a>X</#if>",
                "<c:if test=\"a\">X</c:if>",
                "\"<p class=\\\"X\\\">\"",
                "\"a\\nX\"",
                "[[${a?'X':'b'}]]",
                "<%= a %>X ",
                "x=map['k']+\"X\"",
                "{a:[\"X\"]}",
                "var(X)",
                "\tX\r\n");
    }

    @Property(seed = "7")
    void findsEveryKindOfClassInEveryKindOfPlace(@ForAll("classes") String name, @ForAll("places") String place) {
        assertThat(Candidates.in(place.replace("X", name))).contains(name);
    }

    @Property(seed = "7", tries = 300)
    void whatStandsBeforeASpaceDoesNotMatter(@ForAll("noise") String noise, @ForAll("classes") String name) {
        assertThat(Candidates.in(noise + " " + name)).contains(name);
    }

    @Provide
    Arbitrary<String> noise() {
        return Arbitraries.strings().withChars("[]()-:/.\\'\"a1%;<@!").ofMaxLength(20);
    }

    @Test
    void knowsTheShorthandsOfTemplates() {
        assertThat(Candidates.in("{ hidden: a } <a class:underline={b} [class.italic]=\"c\"> div.grid.p-1.5"))
                .contains("hidden", "underline", "italic", "grid", "p-1.5");
        assertThat(Candidates.in("class=\"[&amp;&gt;p]:flex\"")).contains("[&>p]:flex");
    }

    @Test
    void passesOverTagsAndCalls() {
        assertThat(Candidates.in("<table></table> blur()")).doesNotContain("table", "blur");
    }
}
