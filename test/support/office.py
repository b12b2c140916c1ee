"""Edits documents in a LibreOffice of its own. Each line of input is a job; each gets one line of output."""
import json
import os
import subprocess
import sys
import time

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException

FILTERS = {'.docx': 'MS Word 2007 XML', '.rtf': 'Rich Text Format'}
PARAGRAPH_BREAK = 0
BOLD = 150


def properties(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


def connect(pipe, office):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext('com.sun.star.bridge.UnoUrlResolver', local)
    while office.poll() is None:
        try:
            return resolver.resolve(f'uno:pipe,name={pipe};urp;StarOffice.ComponentContext')
        except NoConnectException:
            time.sleep(0.1)
    raise RuntimeError('LibreOffice did not start')


def select(document, words):
    search = document.createSearchDescriptor()
    search.SearchString = words
    search.SearchCaseSensitive = True
    found = document.findFirst(search)
    if not found:
        raise LookupError(f'the document does not say {words!r}')
    return found.Text.createTextCursorByRange(found)


def apply(context, document, edit):
    if 'command' in edit:
        helper = context.ServiceManager.createInstance('com.sun.star.frame.DispatchHelper')
        helper.executeDispatch(document.CurrentController.Frame, '.uno:' + edit['command'], '', 0, ())
        return
    cursor = select(document, edit['at'])
    text = cursor.Text
    document.RecordChanges = edit.get('tracked', False)
    if 'replace' in edit:
        cursor.String = edit['replace']
    elif 'bold' in edit:
        cursor.CharWeight = BOLD
    elif 'paragraph' in edit:
        cursor.gotoEndOfParagraph(False)
        text.insertControlCharacter(cursor, PARAGRAPH_BREAK, False)
        text.insertString(cursor, edit['paragraph'], False)
        if 'style' in edit:
            cursor.ParaStyleName = edit['style']
        if 'list' in edit:
            cursor.NumberingStyleName = edit['list']
            cursor.NumberingLevel = edit.get('level', 0)
    elif 'table' in edit:
        table = document.createInstance('com.sun.star.text.TextTable')
        table.initialize(len(edit['table']), len(edit['table'][0]))
        cursor.gotoEndOfParagraph(False)
        text.insertControlCharacter(cursor, PARAGRAPH_BREAK, False)
        text.insertTextContent(cursor, table, False)
        table.setDataArray(tuple(map(tuple, edit['table'])))
    elif 'picture' in edit:
        provider = context.ServiceManager.createInstance('com.sun.star.graphic.GraphicProvider')
        picture = document.createInstance('com.sun.star.text.TextGraphicObject')
        picture.Graphic = provider.queryGraphic(properties(URL=uno.systemPathToFileUrl(edit['picture'])))
        text.insertTextContent(cursor.End, picture, False)
    elif 'footnote' in edit:
        note = document.createInstance('com.sun.star.text.Footnote')
        text.insertTextContent(cursor.End, note, False)
        note.String = edit['footnote']
    elif 'comment' in edit:
        note = document.createInstance('com.sun.star.text.textfield.Annotation')
        note.Author, note.Content = 'Reviewer', edit['comment']
        text.insertTextContent(cursor.End, note, False)
    else:
        text.insertString(cursor.End, edit['type'], False)
    document.RecordChanges = False


def perform(context, desktop, job):
    url = uno.systemPathToFileUrl(job['path'])
    document = desktop.loadComponentFromURL(url, '_blank', 0, properties(Hidden=True))
    try:
        for edit in job['edits']:
            apply(context, document, edit)
        document.storeAsURL(url, properties(FilterName=FILTERS[os.path.splitext(url)[1]]))
    finally:
        document.close(True)


def main(profile):
    pipe = f'george{os.getpid()}'
    office = subprocess.Popen(
        ['soffice', '--headless', '--norestore', f'--accept=pipe,name={pipe};urp;',
         f'-env:UserInstallation={uno.systemPathToFileUrl(profile)}'],
        stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    context = connect(pipe, office)
    desktop = context.ServiceManager.createInstanceWithContext('com.sun.star.frame.Desktop', context)
    try:
        for line in sys.stdin:
            try:
                perform(context, desktop, json.loads(line))
                print('saved', flush=True)
            except Exception as error:
                print(repr(error), flush=True)
    finally:
        desktop.terminate()
        office.wait()


main(sys.argv[1])
