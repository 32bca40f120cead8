package dev.biu.engine.javet;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The characters that a <code>\p{…}</code> of JavaScript stands for. Javet has no ICU, and so knows none of them. */
final class UnicodeProperties {
    /** JavaScript's names, where Java has others. */
    private static final String ALIASES = "Uppercase_Letter=Lu Lowercase_Letter=Ll Titlecase_Letter=Lt Cased_Letter=LC"
            + " Modifier_Letter=Lm Other_Letter=Lo Mark=M Combining_Mark=M Nonspacing_Mark=Mn Spacing_Mark=Mc"
            + " Enclosing_Mark=Me Number=N Decimal_Number=Nd Letter_Number=Nl Other_Number=No"
            + " Connector_Punctuation=Pc Dash_Punctuation=Pd Open_Punctuation=Ps Close_Punctuation=Pe"
            + " Initial_Punctuation=Pi Final_Punctuation=Pf Other_Punctuation=Po Symbol=S Math_Symbol=Sm"
            + " Currency_Symbol=Sc Modifier_Symbol=Sk Other_Symbol=So Separator=Z Space_Separator=Zs"
            + " Line_Separator=Zl Paragraph_Separator=Zp Other=C Format=Cf Surrogate=Cs Private_Use=Co Unassigned=Cn"
            + " Alpha=Alphabetic Lower=Lowercase Upper=Uppercase space=White_Space Ideo=Ideographic"
            + " XID_Start=ID_Start IDS=ID_Start XID_Continue=ID_Continue IDC=ID_Continue ExtPict=Extended_Pictographic"
            + " EPres=Emoji_Presentation EMod=Emoji_Modifier EBase=Emoji_Modifier_Base RI=Regional_Indicator";

    private UnicodeProperties() {}

    /** Returns the start and the exclusive end of each range in turn, or no number for a name that is not known. */
    static List<Integer> ranges(String written) {
        String name = written.substring(written.indexOf('=') + 1);
        Matcher alias = Pattern.compile("\\b" + Pattern.quote(name) + "=(\\w+)").matcher(ALIASES);
        BitSet members = members(alias.find() ? alias.group(1) : name);
        List<Integer> bounds = new ArrayList<>();
        for (int start = members.nextSetBit(0); start >= 0; start = members.nextSetBit(members.nextClearBit(start))) {
            bounds.addAll(List.of(start, members.nextClearBit(start)));
        }
        return bounds;
    }

    private static BitSet members(String name) {
        return switch (name) {
            case "Any" -> all(c -> true);
            case "ASCII" -> all(c -> c < 128);
            case "ASCII_Hex_Digit", "AHex" -> all(c -> c < 128 && Character.digit(c, 16) >= 0);
            case "ID_Start" -> all(Character::isUnicodeIdentifierStart);
            case "ID_Continue" -> all(c -> Character.isUnicodeIdentifierPart(c) && !Character.isIdentifierIgnorable(c));
            default -> knownToJava(name).orElseGet(() -> listed(name));
        };
    }

    private static Optional<BitSet> knownToJava(String name) {
        try {
            Matcher property = Pattern.compile("\\p{Is" + name + "}").matcher("");
            return Optional.of(all(c -> property.reset(Character.toString(c)).matches()));
        } catch (PatternSyntaxException e) {
            return Optional.empty();
        }
    }

    private static BitSet listed(String name) {
        Properties lists = new Properties();
        try {
            lists.load(new StringReader(NodeProcess.resource("unicode.properties")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        BitSet members = new BitSet();
        for (Matcher range = Pattern.compile("(\\w+)(?:-(\\w+))?").matcher(lists.getProperty(name, ""));
                range.find(); ) {
            String last = Objects.requireNonNullElse(range.group(2), range.group(1));
            members.set(Integer.parseInt(range.group(1), 16), Integer.parseInt(last, 16) + 1);
        }
        return members;
    }

    private static BitSet all(IntPredicate test) {
        BitSet members = new BitSet();
        int c = 0;
        while (c <= Character.MAX_CODE_POINT) {
            // The planes that are empty or private are alike throughout.
            int step = c < 0x40000 || c >> 16 == 14 ? 1 : 0x10000;
            members.set(c, c + step, test.test(c));
            c += step;
        }
        return members;
    }
}
