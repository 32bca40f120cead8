package dev.biu.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;

class QuickJitTest {

    private static String command(String name) throws JMException {
        ObjectName commands = new ObjectName("com.sun.management:type=DiagnosticCommand");
        return String.valueOf(ManagementFactory.getPlatformMBeanServer().invoke(commands, name, null, null));
    }

    @Test
    void theJvmTakesTheDirectiveForOurOwnClasses() throws JMException {
        assertThat(QuickJit.Directive.add()).isTrue();
        assertThat(command("compilerDirectivesPrint")).contains("matching: dev/biu/*.*");
        command("compilerDirectivesRemove");
    }
}
