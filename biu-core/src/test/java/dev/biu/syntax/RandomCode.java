package dev.biu.syntax;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;

/** Writes random code from a grammar, with a random gap after each token. Much of it is odd, and some is invalid. */
final class RandomCode {

    /** Alternatives are parted by {@code ¦}, and the first ends the recursion. A word in capitals names a rule. */
    private static final Map<String, String> SCRIPT = Map.ofEntries(
            Map.entry("START", "S S ¦ S S S ¦ function * g ( ) { S S } ¦ async function h ( ) { S S }"),
            Map.entry("END", "; ¦ \n ¦ \n ¦ /*\n*/ ¦ //x\n"),
            Map.entry("S", """
                    E END ¦ E END ¦ E END ¦ var N END ¦ var N = E , N END ¦ { let x = E END } ¦ { const [ x ] = E END } ¦ ; ¦ { S S }
                    ¦ if ( E ) S ¦ if ( E ) S else S ¦ while ( E ) S ¦ do S while ( E ) END ¦ do S while ( E ) S
                    ¦ for ( var N = E ; E ; E ) S ¦ for ( N in E ) S ¦ for ( var N of E ) S ¦ for ( ; ; ) { break END S }
                    ¦ m : for ( ; ; ) { continue m END S } ¦ return END ¦ return E END ¦ throw E END ¦ debugger END
                    ¦ switch ( E ) { case E : S default : S } ¦ try { S } catch ( e ) { S } finally { } ¦ with ( E ) S
                    ¦ function f ( x ) { S S } ¦ { class K { M M } } ¦ yield E END ¦ await E END ¦ \n-->x\n ¦ 'use_strict' END"""),
            Map.entry("E", """
                    P ¦ P ¦ P ¦ E OP E ¦ E OP E ¦ N = E ¦ N /= E ¦ PRE P ¦ ++ N ¦ -- N ¦ N ++ ¦ N -- ¦ P ? E : E ¦ ( E , E )
                    ¦ ( N => E ) ¦ N = ( x ) => { S } ¦ N = async x => E ¦ N = async ( ) => { S } ¦ new P"""),
            Map.entry("P", """
                    N ¦ N ¦ LITERAL ¦ LITERAL ¦ REGEX ¦ ( E ) ¦ [ E , ... E ] ¦ P . KEY ¦ P ?. KEY ¦ P [ E ] ¦ P ( E ) ¦ N `t`
                    ¦ `a${ E }//${ E }\n` ¦ ( { KEY : E , get KEY ( ) { S } , [ E ] : E } ) ¦ ( function ( ) { S } )
                    ¦ ( N = function * ( ) { S } ) ¦ ( class extends N { M } ) ¦ ( N = { } )"""),
            Map.entry("M", """
                    KEY END ¦ KEY = E END ¦ KEY ( ) { S } ¦ static KEY END ¦ * KEY ( ) { S } ¦ async KEY ( ) { S } ¦ get KEY ( ) { }
                    ¦ [ E ] END ¦ static { } ¦ #p END"""),
            Map.entry("N", "a ¦ a ¦ b ¦ b ¦ c ¦ $ ¦ e1 ¦ \u00e9 ¦ async ¦ let ¦ of ¦ get"),
            Map.entry("KEY", "k ¦ get ¦ set ¦ static ¦ async ¦ in ¦ return ¦ if ¦ class"),
            Map.entry(
                    "LITERAL",
                    "1 ¦ 1. ¦ .5 ¦ 1e-3 ¦ 0xe ¦ 1_0n ¦ 's' ¦ \"//\" ¦ '/*' ¦ '\\'' ¦ 'a\\\nb' ¦ `\n` ¦ this"),
            Map.entry("REGEX", "/r/ ¦ /r/g ¦ /=/ ¦ /[/]/ ¦ /\\// ¦ /'/ ¦ /[/*]/i ¦ /`/"),
            Map.entry("OP", "+ ¦ - ¦ / ¦ / ¦ * ¦ % ¦ < ¦ > ¦ >>> ¦ << ¦ === ¦ != ¦ && ¦ | ¦ in ¦ instanceof"),
            Map.entry("PRE", "+ ¦ - ¦ ! ¦ ~ ¦ typeof ¦ void ¦ - - ¦ + +"));

    private static final String[] SCRIPT_GAPS = {
        "",
        "",
        "\n",
        "\n",
        "\r\n",
        "\r",
        "\t",
        "\u00a0",
        "\ufeff",
        "\f",
        " /* c */",
        " /*\n*/",
        " // c'\n",
        " /*! k */",
        " <!-- h\n"
    };

    private static final Map<String, String> STYLE = Map.ofEntries(
            Map.entry("START", "RULE RULE ¦ RULE RULE RULE"),
            Map.entry("RULE", """
                    SEL { D ; D } ¦ SEL { D ; } ¦ & SEL { D } ¦ SEL { D ; RULE D } ¦ SEL , SEL { } ¦ @media QUERY { RULE }
                    ¦ @supports ( top : 0 ) and ( not ( color : red ) ) { RULE } ¦ @layer x , y ; ¦ @page :first { top : 0 }
                    ¦ @font-face { unicode-range : U+26 , u+0-7F } ¦ @keyframes k { from , 50% { D } }"""),
            Map.entry(
                    "QUERY",
                    "print ¦ screen and ( min-width : 1px ) ¦ not print , ( 1px <= width ) ¦ ( color ) or ( hover )"),
            Map.entry("SEL", "ONE ¦ ONE ONE ¦ ONE ONE ¦ SEL > ONE ¦ SEL + ONE ¦ SEL ~ ONE"),
            Map.entry("ONE", """
                    a ¦ u ¦ * ¦ .b ¦ .c- ¦ .-- ¦ #d ¦ :hover ¦ ::before ¦ : hover ¦ .\\31 ¦ .e\\: ¦ .\u00e9 ¦ [ f $= 'g' i ]
                    ¦ :is( SEL , SEL ) ¦ :not( SEL ) ¦ :nth-child( 2n + 1 ) ¦ :nth-child( n - 1 of ONE )"""),
            Map.entry("D", """
                    color : red ¦ color : rgb( 1 , 2 , 3 ) ! important ¦ margin : LENGTH LENGTH ¦ top : LENGTH ¦ *zoom : 1
                    ¦ color : red\\9 ¦ font : 1px / 2 a b , 'c' ¦ background : url( a/*b*/.png\t) , url( 'c' ) ¦ content : '/*' "\\""
                    ¦ --x : ¦ --y : a , { b : c } ( 1 ) ¦ --z : LENGTH ! important ¦ grid-template-columns : [ a ] 1fr [ b c ]"""),
            Map.entry(
                    "LENGTH",
                    "0 ¦ -1px ¦ +.5em ¦ 1 px ¦ calc( LENGTH + LENGTH ) ¦ calc( ( 1px - 2% ) * 2 ) ¦ min( LENGTH , LENGTH )"));

    private static final String[] STYLE_GAPS = {
        "", "", "", "\n", "\r\n", "\t", "\f", "  ", "/* c */", " /* c */", "/* c */ ", "/**/", "/*! k */", " /*! k */ "
    };

    private static final int DEPTH = 5;

    private final Map<String, String> grammar;
    private final String[] gaps;
    private final Random random;

    private RandomCode(Map<String, String> grammar, String[] gaps, long seed) {
        this.grammar = grammar;
        this.gaps = gaps;
        this.random = new Random(seed);
    }

    static RandomCode scripts(long seed) {
        return new RandomCode(SCRIPT, SCRIPT_GAPS, seed);
    }

    static RandomCode stylesheets(long seed) {
        return new RandomCode(STYLE, STYLE_GAPS, seed);
    }

    String next() {
        StringBuilder out = new StringBuilder();
        write("START", 0, out);
        return out.toString();
    }

    private void write(String word, int depth, StringBuilder out) {
        String rule = grammar.get(word);
        if (rule == null) {
            out.append(word).append(random.nextInt(3) == 0 ? gaps[random.nextInt(gaps.length)] : " ");
            return;
        }
        String[] choices = rule.split("[ \n]¦ ", -1);
        String[] parts = choices[random.nextInt(choices.length)].split(" ", -1);
        if (depth >= DEPTH && Arrays.stream(parts).anyMatch(grammar::containsKey)) {
            parts = choices[0].split(" ", -1);
        }
        for (String part : parts) {
            write(part, depth + 1, out);
        }
    }
}
