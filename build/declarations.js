import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

/** Writes the .d.ts file of each entry, and of each file that one of those imports. No user can reach any other. */
export function writeDeclarations(entries) {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, path.resolve());
  const sources = new Set(entries.map((entry) => path.resolve(entry)));
  const program = ts.createProgram([...sources], { ...options, emitDeclarationOnly: true, noCheck: true });

  // The loop also reaches the files that it adds.
  for (const source of sources) {
    const { diagnostics } = program.emit(program.getSourceFile(source), (file, text) => {
      fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (fileName.startsWith('.')) sources.add(path.resolve(source, '..', fileName.replace(/\.js$/, '.ts')));
      }
    });
    if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  }
}
