const vscode = require('vscode');
const {LanguageClient} = require('vscode-languageclient/node');

// Other extensions own most of these languages, so files are chosen by name.
const documentSelector = [{scheme: 'file', pattern: '**/*.{ag,lag,ast,jrag,jadd,y,Y,g4}'}];

/** @type {LanguageClient | undefined} */
let client;

/** @param {vscode.FileSystemWatcher} watcher */
function startIfNeeded(watcher) {
  if (client || !vscode.workspace.textDocuments.some((each) => vscode.languages.match(documentSelector, each))) return;
  const settings = vscode.workspace.getConfiguration('ag-opt');
  const command = settings.get('server', 'ag-lsp');
  client = new LanguageClient('ag-opt', {command}, {
    documentSelector,
    initializationOptions: {grammar: settings.get('grammar', '')},
    synchronize: {fileEvents: watcher},
  });
  client.start().catch(() => vscode.window.showErrorMessage(
    `Cannot start '${command}'. Put ag-lsp on the PATH, or give its path in the setting ag-opt.server.`));
}

async function stop() {
  const old = client;
  client = undefined;
  // One that never started cannot be stopped.
  await old?.dispose().catch(() => {});
}

/** @param {vscode.ExtensionContext} context */
exports.activate = (context) => {
  const watcher = vscode.workspace.createFileSystemWatcher('**/{.ag-opt.yaml,*.accepted}');
  context.subscriptions.push(watcher,
    vscode.workspace.onDidOpenTextDocument(() => startIfNeeded(watcher)),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (!change.affectsConfiguration('ag-opt')) return;
      await stop();
      startIfNeeded(watcher);
    }));
  startIfNeeded(watcher);
};

exports.deactivate = stop;
