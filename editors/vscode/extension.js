const vscode = require('vscode');
const {LanguageClient} = require('vscode-languageclient/node');

/** @param {vscode.ExtensionContext} context */
exports.activate = async (context) => {
  const settings = vscode.workspace.getConfiguration('ag-opt');
  const files = '**/*.{ag,lag,ast,jrag,jadd,y,Y,g4}';
  const watcher = vscode.workspace.createFileSystemWatcher('**/{.ag-opt.yaml,*.accepted}');
  const client = new LanguageClient('ag-opt', {command: settings.get('server', 'ag-lsp')}, {
    documentSelector: [{scheme: 'file', pattern: files}],
    initializationOptions: {grammar: settings.get('grammar', '')},
    synchronize: {fileEvents: watcher},
  });
  context.subscriptions.push(watcher, client);
  await client.start();
};
