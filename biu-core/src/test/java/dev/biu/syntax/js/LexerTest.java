package dev.biu.syntax.js;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LexerTest {
    @Test
    void lettersBeyondAsciiBelongToWordsAndAQuestionMarkDoesNot() {
        assertThat(texts("größe?中文:é")).containsExactly("größe", "?", "中文", ":", "é");
        assertThat(texts("𝒳a?.b ?? '😀'")).containsExactly("𝒳a", "?", ".", "b", "?", "?", "'😀'");
        assertThat(Lexer.lex("π", false).is(0, "?")).isFalse();
    }

    @Test
    void aWideLetterIsNotTakenForTheSignInItsLowByte() {
        // U+0122, U+012F and U+0160 end in the bytes of a quote, a slash and a backtick.
        assertThat(texts("Ģ(į,Š)")).containsExactly("Ģ", "(", "į", ",", "Š", ")");
    }

    @Test
    void wideSpacesAndCommentsSeparateWords() {
        assertThat(texts("a" + (char) 0xa0 + "b" + (char) 0x2003 + "c/* é */d<!-- x\ne<f"))
                .containsExactly("a", "b", "c", "d", "e", "<", "f");
    }

    private static List<String> texts(String code) {
        Tokens tokens = Lexer.lex(code, false);
        return IntStream.range(0, tokens.size()).mapToObj(tokens::text).toList();
    }
}
